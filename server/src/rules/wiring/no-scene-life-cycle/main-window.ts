import { OTHER_SCREEN } from '../../../flow/launch/windows';
import { examplesOf } from '../../../program/doubt';
import { isAssigned } from '../../../program/expressions';
import type { Program } from '../../../program/program';
import { readsOf } from '../../../program/references';
import { allMembers, lineageOf, typesInheriting } from '../../../program/types';
import { placeOf } from '../../../swift/place';
import type { Call, Node, TypeDeclaration, VariableDeclaration } from '../../../swift/syntax';
import {
  ancestors,
  calleeName,
  callOf,
  descendants,
  enclosingMember,
  fileOf,
  isFilePrivate,
  isInPreview,
  isLocal,
  isReference,
  nameOf,
  receiverOf,
} from '../../../swift/walk';
import { Refusal } from '../../../text/refusal';
import { meantBy } from './launch-code';

const SHOWS_WINDOW = ['makeKeyAndVisible', 'makeKey', 'isHidden', 'windowLevel'];

export interface MainWindow {
  /** Where the app delegate keeps it. */
  readonly property: VariableDeclaration | undefined;
  /** Undefined where UIKit builds it, from the storyboard. */
  readonly construction: Call | undefined;
  /** The constant that holds it on its way to the property. */
  readonly local?: VariableDeclaration | undefined;
}

/** Throws a `Refusal` where a window would be left with no scene, and so unseen. */
export function mainWindowOf(program: Program, delegate: TypeDeclaration, atLaunch: readonly Node[]): MainWindow {
  const property = windowProperty(program, delegate);
  const all = scenelessWindows(program, delegate);
  const early = all.filter((call) => atLaunch.includes(call) || (property && ancestors(call).includes(property)));
  const construction = early.find((call) => !isPlaceholder(call));
  const stray = all
    .filter((call) => !isPlaceholder(call))
    .find((call) => call !== construction && (atLaunch.includes(call) || !isGivenScene(call)));
  if (stray) {
    throw new Refusal(
      `The window that ${placeOf(stray, 'path')} builds would belong to no scene, and stay unseen. Set its windowScene there, and try again.`,
    );
  }
  if (property && isFilePrivate(property)) {
    throw new Refusal(
      `${property.name} (${placeOf(property, 'path')}) is private, and a scene delegate needs it. Make it internal, and try again.`,
    );
  }
  if (construction) requireOneWindow(program, { property, construction }, atLaunch);
  else if (property && (property.constant || property.getter || property.type?.name !== 'UIWindow')) {
    throw new Refusal(`${property.name} (${placeOf(property, 'path')}) could not hold the window of a scene.`);
  }
  const holder = construction?.parent;
  const local = holder?.kind === 'variable' && holder.constant && isLocal(holder) ? holder : undefined;
  return { property, construction, local };
}

export function isWindowRead(program: Program, { property }: MainWindow, node: Node): boolean {
  if (!property || !isReference(node) || node.name !== property.name) return false;
  return meantBy(program, node).includes(property) || (node.kind === 'member' && nameOf(node.base) === 'delegate');
}

function windowProperty(program: Program, delegate: TypeDeclaration): VariableDeclaration | undefined {
  const properties = lineageOf(program, delegate)
    .types.flatMap((type) => allMembers(program, type))
    .filter((member) => member.kind === 'variable')
    .filter(({ modifiers }) => !modifiers.includes('static'));
  const [only, other] = properties.filter(({ type, value }) => (type?.name ?? calleeName(value)) === 'UIWindow');
  return properties.find(({ name }) => name === 'window') ?? (other ? undefined : only);
}

/** The app's calls that build a window without a scene. */
function scenelessWindows(program: Program, delegate: TypeDeclaration): Call[] {
  const names = ['UIWindow', ...typesInheriting(program, 'UIWindow').map(({ name }) => name)];
  const named = names
    .flatMap((name) => program.sourcesWith(name).map((source) => ({ name, source })))
    .filter(({ name, source }) => [`${name}(`, `${name}.init`].some((call) => source.text.includes(call)))
    .flatMap(({ name, source }) => program.parse(source)?.references.get(name) ?? [])
    .flatMap((reference) => callOf(nameOf(reference.parent) === 'init' ? (reference.parent ?? reference) : reference));
  // A package's subclass, and `.init(frame:)`, are known by where they go.
  const assigned = descendants(...allMembers(program, delegate)).flatMap((node) => {
    const name = node.kind === 'assignment' ? nameOf(node.target) : node.kind === 'variable' ? node.name : undefined;
    const value = name === 'window' && 'value' in node && typeof node.value === 'object' ? node.value : undefined;
    return value?.kind === 'call' && value.arguments[0]?.label === 'frame' ? value : [];
  });
  return [...new Set([...named, ...assigned])]
    .filter((call) => call !== undefined)
    .filter((call) => !program.files.isDependency(fileOf(call).path) && !isInPreview(call))
    .filter((call) => call.arguments.every(({ label }) => label !== 'windowScene'));
}

/** An empty window that stands in for a missing one, as in `keyWindow ?? UIWindow()`, and that nothing shows. */
function isPlaceholder(call: Call): boolean {
  const member = enclosingMember(call);
  const isFallback = call.parent?.kind === 'operation' && call.parent.operator === '??';
  if (call.arguments.length > 0 || !(isFallback || member?.name === 'presentationAnchor')) return false;
  return !descendants(member ?? call).some((node) => SHOWS_WINDOW.includes(nameOf(node) ?? '') || isRootSet(node));
}

function isRootSet(node: Node): boolean {
  return nameOf(node) === 'rootViewController' && isAssigned(node);
}

function isGivenScene(call: Call): boolean {
  return descendants(enclosingMember(call) ?? call).some(
    (node) => (nameOf(node) === 'windowScene' && isAssigned(node)) || OTHER_SCREEN.test(nameOf(node) ?? ''),
  );
}

/** The scene delegate adopts the window that launch has left in the property, and no later one. */
function requireOneWindow(
  program: Program,
  { property, construction }: MainWindow & { construction: Call },
  atLaunch: readonly Node[],
): void {
  const place = placeOf(construction, 'path');
  const isKept = (node: Node): boolean => isAssigned(node) && isWindowRead(program, { property, construction }, node);
  if (!property || !(ancestors(construction).includes(property) || atLaunch.some(isKept))) {
    throw new Refusal(
      `The app delegate does not keep the window that ${place} builds. Assign it to a property named window, and try again.`,
    );
  }
  const setsRoot = atLaunch.some(isRootSet);
  const isConditional = ancestors(construction).some(({ kind }) => kind === 'branch');
  const storyboard = program.target.info?.storyboard;
  if (storyboard && (isConditional || !setsRoot)) {
    throw new Refusal(
      `${place} builds a window, and the storyboard ${storyboard.name} may give the app its first screen. Choose one of the two, and try again.`,
    );
  }
  const again = isGivenScene(construction) ? undefined : laterCallOf(program, construction, atLaunch);
  if (again) {
    throw new Refusal(
      `${placeOf(again, 'path')} builds the window of ${place} anew, and that one would belong to no scene. Set its windowScene to the old window's, and try again.`,
    );
  }
}

function laterCallOf(program: Program, node: Node, atLaunch: readonly Node[]): Node | undefined {
  const builders = new Set([enclosingMember(node)]);
  for (const builder of builders) {
    if (builder?.kind !== 'function' || builder.name.startsWith('application')) continue;
    for (const read of examplesOf(readsOf(program, builder))) {
      const call = callOf(read);
      if (call && nameOf(receiverOf(call)) === 'super') continue;
      if (!atLaunch.includes(read)) return read;
      builders.add(enclosingMember(read));
    }
  }
  return undefined;
}
