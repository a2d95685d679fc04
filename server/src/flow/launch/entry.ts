import { mentionsOf } from '../../program/mentions';
import { remembered, rememberedOnce, type Program } from '../../program/program';
import { subclassesOf } from '../../program/references';
import {
  annotatedType,
  inheritsFrom,
  membersNamed,
  nominalOf,
  ownerOf,
  typeNamedBy,
  typesInheriting,
} from '../../program/types';
import type { Declaration, Node, TypeDeclaration, VariableDeclaration } from '../../swift/syntax';
import { callOf, descendants, fileOf, metatypeBase, nameOf } from '../../swift/walk';
import type { Location } from '../../text/location';
import type { Doubt } from '../doubt';

export interface EntryPoint {
  /** `custom` is a `main()` of the app's own, which may start either life cycle. */
  readonly kind: 'swiftui-app' | 'app-delegate' | 'custom';
  readonly type: TypeDeclaration;
}

export interface Adaptor {
  readonly property: VariableDeclaration;
  readonly owner: TypeDeclaration | undefined;
  readonly delegate: TypeDeclaration | undefined;
}

/** Whether, and through what, the system gets to a delegate. */
export type Connection =
  | { readonly kind: 'code'; readonly node: Node }
  | { readonly kind: 'manifest'; readonly location: Location }
  | { readonly kind: 'none' }
  | { readonly kind: 'unknown'; readonly doubt: Doubt };

export const ENTRY_ATTRIBUTES = ['main', 'UIApplicationMain'];
export const ADAPTOR = 'UIApplicationDelegateAdaptor';

function declarationsWith(program: Program, attribute: string): Declaration[] {
  return program.filesWith([attribute, 'attribute']).flatMap((file) => file.withAttribute(attribute));
}

export const entryPoints = rememberedOnce((program): readonly EntryPoint[] =>
  ENTRY_ATTRIBUTES.flatMap((attribute) => declarationsWith(program, attribute))
    .filter((declaration) => declaration.kind === 'type')
    .filter((declaration) => program.isOwn(fileOf(declaration).path))
    .map((declaration) => {
      const type = nominalOf(program, declaration);
      const isCustom = membersNamed(program, type, 'main').some(({ modifiers }) => modifiers.includes('static'));
      if (isCustom) return { kind: 'custom', type };
      if (inheritsFrom(program, type, 'App')) return { kind: 'swiftui-app', type };
      return { kind: inheritsFrom(program, type, 'UIApplicationDelegate') ? 'app-delegate' : 'custom', type };
    }),
);

/** The one entry point, where there is exactly one. */
export function entryPoint(program: Program): EntryPoint | undefined {
  const [first, ...others] = entryPoints(program);
  return others.length === 0 ? first : undefined;
}

/** Whether these sources are a whole app. A library's listener may be in whatever app links it. */
export function isWholeApp(program: Program): boolean {
  const hasMainFile = program.target.modules[0].files.some((file) => /(^|\/)main\.swift$/.test(file));
  return (
    program.target.kind !== 'loose' ||
    entryPoints(program).length > 0 ||
    (hasMainFile && program.mentions('UIApplicationMain'))
  );
}

export const adaptors = rememberedOnce((program): readonly Adaptor[] =>
  declarationsWith(program, ADAPTOR)
    .filter((declaration) => declaration.kind === 'variable')
    .map((property) => {
      const named = metatypeBase(property.attributes.find(({ name }) => name === ADAPTOR)?.arguments[0]?.value);
      const delegate = typeNamedBy(program, named) ?? annotatedType(program, property.type, property);
      return { property, owner: ownerOf(program, property), delegate };
    }),
);

export const sceneDelegates = rememberedOnce((program): readonly TypeDeclaration[] => [
  ...new Set(['UIWindowSceneDelegate', 'UISceneDelegate'].flatMap((name) => typesInheriting(program, name))),
]);

export function isSceneDelegate(program: Program, type: TypeDeclaration): boolean {
  return inheritsFrom(program, type, 'UIWindowSceneDelegate') || inheritsFrom(program, type, 'UISceneDelegate');
}

/** The `@main` delegate, or the one that the app's own `main` hands to `UIApplicationMain`. */
export function launchedDelegate(program: Program): TypeDeclaration | undefined {
  const entry = entryPoint(program);
  if (entry?.kind === 'app-delegate') return entry.type;
  if (entry ? entry.kind !== 'custom' : entryPoints(program).length > 0) return undefined;
  const named = program
    .references('UIApplicationMain')
    .flatMap((reference) => callOf(reference)?.arguments[3]?.value ?? [])
    .flatMap((argument) => descendants(argument))
    .flatMap((node) => typeNamedBy(program, metatypeBase(node)) ?? []);
  const [delegate, other] = new Set(named);
  // A `main` that also starts an `App` uses the delegate only on old systems.
  const startsAnother = program.references('main', 'App').some((reference) => callOf(reference));
  return delegate && !other && !startsAnother && inheritsFrom(program, delegate, 'UIApplicationDelegate')
    ? delegate
    : undefined;
}

/** The app delegate that the system calls: the entry point, or the `App`'s adaptor. */
export function activeAppDelegate(program: Program): TypeDeclaration | undefined {
  const entry = entryPoint(program);
  if (entry?.kind === 'app-delegate') return entry.type;
  return adaptors(program).find(({ owner }) => owner === entry?.type)?.delegate;
}

/** For an app delegate or a scene delegate. A subclass that is connected connects its superclass too. */
export const connectionOf = remembered((program, delegate: TypeDeclaration): Connection => {
  const family = new Set([delegate]);
  for (const each of family) for (const subclass of subclassesOf(program, each)) family.add(subclass);
  const connect =
    isSceneDelegate(program, delegate) && activeAppDelegate(program) !== delegate ? sceneConnection : appConnection;
  const connections = [...family].map((each) => connect(program, each));
  const rank = ({ kind }: Connection): number => ['code', 'manifest', 'unknown', 'none'].indexOf(kind);
  return connections.sort((a, b) => rank(a) - rank(b))[0] ?? { kind: 'none' };
});

function appConnection(program: Program, delegate: TypeDeclaration): Connection {
  if (entryPoints(program).some(({ type }) => type === delegate) || launchedDelegate(program) === delegate)
    return { kind: 'code', node: delegate };
  const adaptor = adaptors(program).find((each) => each.delegate === delegate);
  if (adaptor) return { kind: 'code', node: adaptor.property };
  const entry = entryPoint(program);
  const { nodes: mentions, doubt: inMentions } = mentionsOf(program, delegate);
  // Another delegate may make an instance and forward to it.
  const isHandled = mentions.some(
    ({ parent }) => parent?.kind === 'call' || ['self', 'shared', 'init'].includes(nameOf(parent) ?? ''),
  );
  const isClear = entry && entry.kind !== 'custom' && delegate.keyword === 'class' && !isHandled;
  const doubt =
    inMentions ?? (isClear ? undefined : { kind: 'unclear-root' as const, name: delegate.name, node: delegate });
  return doubt ? { kind: 'unknown', doubt } : { kind: 'none' };
}

function sceneConnection(program: Program, delegate: TypeDeclaration): Connection {
  const { nodes: mentions, doubt: inMentions } = mentionsOf(program, delegate);
  const assignments = program
    .references('delegateClass')
    .flatMap(({ parent }) => (parent?.kind === 'assignment' ? parent : []));
  const naming = assignments.find(({ value }) => typeNamedBy(program, metatypeBase(value)) === delegate);
  const namer = naming && ownerOf(program, naming);
  const isNamerIdle =
    namer &&
    namer !== delegate &&
    inheritsFrom(program, namer, 'UIApplicationDelegate') &&
    connectionOf(program, namer).kind === 'none';
  if (naming && !isNamerIdle) return { kind: 'code', node: naming };
  const manifest = program.target.info?.manifest;
  const runtimeName = delegate.objectiveCName;
  const listed = manifest?.delegates.find(({ className }) => className === delegate.name || className === runtimeName);
  const isInOtherModule =
    listed?.moduleName !== undefined &&
    /^\w+$/.test(listed.moduleName) &&
    listed.moduleName !== program.moduleOf(fileOf(delegate).path)?.name;
  if (listed && !isInOtherModule) return { kind: 'manifest', location: listed.location };
  const isNamedOtherwise =
    assignments.some(({ value }) => !typeNamedBy(program, metatypeBase(value))) ||
    mentions.some(({ parent }) => parent?.kind === 'call' || (nameOf(parent) === 'self' && parent !== naming?.value));
  const unclear: Doubt = { kind: 'unclear-scene-delegate', name: delegate.name, node: delegate };
  const doubt =
    inMentions ?? program.blindSpot('delegateClass') ?? (!manifest || listed || isNamedOtherwise ? unclear : undefined);
  return doubt ? { kind: 'unknown', doubt } : { kind: 'none' };
}
