import { connectionOf, entryPoint, sceneDelegates } from '../../../flow/launch/entry';
import { OTHER_SCREEN } from '../../../flow/launch/windows';
import { maskMethods, type MaskMethod } from '../../../flow/mask-methods';
import { resolve, typeOf } from '../../../program/bindings';
import { isAssigned } from '../../../program/expressions';
import type { Program } from '../../../program/program';
import { runsFrom } from '../../../program/system-versions';
import { areRelated, foreignSuperclasses, membersNamed, ownerOf } from '../../../program/types';
import type { Reference, TypeDeclaration, VariableDeclaration } from '../../../swift/syntax';
import { descendants, fileOf, isReference, nameOf, statementsOf, type MemberDeclaration } from '../../../swift/walk';

export interface NilWindow {
  readonly method: MaskMethod;
  readonly window: VariableDeclaration;
  /** In the method, or in the delegate's own members that it uses. */
  readonly reads: readonly [Reference, ...Reference[]];
}

const SCENES_FROM = 13;
const ASSIGNS_WINDOW = /\bwindow[?!]?\s*=[^=]|"window"/;

export function nilWindows(program: Program): NilWindow[] {
  return maskMethods(program).flatMap((method): NilWindow | [] => {
    const { owner, flaw } = method;
    const [window] = flaw ? [] : membersNamed(program, owner, 'window');
    if (window?.kind !== 'variable' || window.getter || (window.value && window.value.kind !== 'literal')) return [];
    const [first, ...others] = readsIn(program, method, window);
    if (!first || connectionOf(program, owner).kind !== 'code' || !hasScenes(program) || mayBeAssigned(program, owner))
      return [];
    return { method, window, reads: [first, ...others] };
  });
}

function readsIn(program: Program, { node, owner }: MaskMethod, window: VariableDeclaration): Reference[] {
  const members = new Set<MemberDeclaration>([node]);
  const reads: Reference[] = [];
  for (const member of members) {
    for (const reference of descendants(...statementsOf(member)).filter(isReference)) {
      if (reference.kind === 'member' && nameOf(reference.base) !== 'self') continue;
      for (const declaration of resolve(program, reference).declarations) {
        if (declaration === window) reads.push(reference);
        else if (ownerOf(program, declaration) === owner && declaration.parent?.kind === 'type')
          members.add(declaration);
      }
    }
  }
  // `window ?? self.window` falls back on it only where UIKit gives none.
  const isFallback = ({ parent, start }: Reference): boolean =>
    parent?.kind === 'operation' && parent.operator === '??' && parent.start < start;
  return reads.filter((read) => !isFallback(read) && runsFrom(program, SCENES_FROM, read));
}

function hasScenes(program: Program): boolean {
  return (
    entryPoint(program)?.kind === 'swiftui-app' ||
    sceneDelegates(program).some(
      (delegate) =>
        connectionOf(program, delegate).kind === 'manifest' ||
        // A delegate that code names may serve only a car's or an external screen.
        (connectionOf(program, delegate).kind === 'code' && !OTHER_SCREEN.test(fileOf(delegate).text)),
    )
  );
}

/** Scene delegates often hand their window to the app delegate, and a superclass that cannot be seen may too. */
function mayBeAssigned(program: Program, delegate: TypeDeclaration): boolean {
  if (foreignSuperclasses(program, delegate).some((name) => name !== 'UIResponder' && name !== 'NSObject')) return true;
  const sources = program.sourcesWith('window').filter((source) => source.matches(ASSIGNS_WINDOW));
  if (
    program.blindSpotAmong(sources, 'window') ||
    sources.some((source) => source.matches(/forKey(Path)?:\s*"window"/))
  )
    return true;
  return sources
    .flatMap((source) => program.parse(source)?.references.get('window') ?? [])
    .filter(isAssigned)
    .some((target) => {
      const base = target.kind === 'member' && nameOf(target.base) !== 'self' ? target.base : undefined;
      const holder = base ? typeOf(program, base) : ownerOf(program, target);
      return holder ? areRelated(program, holder, delegate) : base !== undefined;
    });
}
