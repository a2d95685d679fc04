import { activeAppDelegate, connectionOf, sceneDelegates } from '../../flow/launch/entry';
import type { Program } from '../../program/program';
import { membersNamed, partsOf } from '../../program/types';
import { placeOf } from '../../swift/place';
import type { Call, Closure, Node, TypeDeclaration, VariableDeclaration } from '../../swift/syntax';
import {
  calleeName,
  callOf,
  descendants,
  enclosingMember,
  fileOf,
  isDamaged,
  isFilePrivate,
  isInPreview,
  nameOf,
  receiverOf,
  soleResult,
  sourceOf,
} from '../../swift/walk';
import { listed } from '../../text/prose';
import { Refusal } from '../../text/refusal';
import type { App } from '../app';
import { otherPlatformsAt, otherPlatformsOf } from '../platforms';
import { findInSiblings, siblingsOf } from '../siblings';
import { delegateMethod, setsDelegateClass } from './delegate-duties';

/** An `App` whose body is one `WindowGroup`, under modifiers that a view takes too. */
export interface MovableScene {
  readonly body: VariableDeclaration;
  readonly group: Call;
  readonly content: Closure;
  readonly hasModifiers: boolean;
}

/** What works only under the SwiftUI life cycle, wherever in the app it is. */
const LIFE_CYCLE_NAMES = [
  'onOpenURL',
  'onContinueUserActivity',
  'userActivity',
  'handlesExternalEvents',
  'openWindow',
  'dismissWindow',
  'commands',
  'backgroundTask',
  'DocumentGroup',
];
const EVERYDAY_NAMES = ['commands', 'backgroundTask', 'userActivity'];
const IN_SIBLING = /\.(onOpenURL|onContinueUserActivity)\b|@SceneStorage\b|\\\.(open|dismiss)Window\b/;
const LIFE_CYCLE_ATTRIBUTES = ['SceneStorage'];
const ALSO_FOR_VIEWS = [
  'environment',
  'environmentObject',
  'modelContainer',
  'modelContext',
  'defaultAppStorage',
  'onChange',
];
const MOST_BLOCKERS_LISTED = 12;

/** Throws a `Refusal` that names everything that leaving the SwiftUI life cycle would break. */
export function requireMovable(app: App, type: TypeDeclaration): MovableScene {
  const { program } = app;
  const blockers: string[] = [];
  const block = (node: Node, what: string): void => void blockers.push(`${placeOf(node, 'path')}: ${what}`);
  for (const name of LIFE_CYCLE_NAMES) {
    for (const reference of program.references(name).filter((each) => usesLifeCycle(each, name)))
      block(reference, name);
  }
  for (const name of LIFE_CYCLE_ATTRIBUTES) {
    const declarations = program.filesWith([name, 'attribute']).flatMap((file) => file.withAttribute(name));
    for (const declaration of declarations) block(declaration, `@${name}`);
  }
  const unread = [...LIFE_CYCLE_NAMES, ...LIFE_CYCLE_ATTRIBUTES].map((name) => program.blindSpot(name)).find(Boolean);
  if (unread) blockers.push(`code that cannot be read (${unread.name})`);
  const { path } = fileOf(type);
  const nextDoor = findInSiblings(app, IN_SIBLING, path);
  if (nextDoor)
    blockers.push(`${nextDoor.place}: ${nextDoor.text.replace(/^\\?\./, '')}, in an app that shares ${type.name}`);
  // macOS ignores the scene manifest, so an App of its own is not disturbed.
  const platforms = otherPlatformsOf(app, path).filter(
    (each) => each !== 'macOS' || otherPlatformsAt(app, type).includes(each),
  );
  if (platforms.length > 0) block(type, `${type.name} also starts the app on ${listed(platforms)}`);
  if (isFilePrivate(type)) block(type, `${type.name} is private`);
  const parts = partsOf(program, type);
  if (!parts.some(({ inherits }) => inherits.some(({ name }) => name === 'App')))
    block(type, `${type.name} is an App through another protocol`);
  const bodies = parts.flatMap(
    (part) =>
      sourceOf(part)
        .replace(/\/\/.*/g, '')
        .match(/\bbody\s*:\s*some\s+[\w.]*Scene\b/g) ?? [],
  );
  if (bodies.length > 1) block(type, 'a second body inside #if');
  const configuration = delegateMethod(program, activeAppDelegate(program), 'configurationForConnecting');
  const connected = sceneDelegates(program).find((delegate) =>
    ['code', 'manifest'].includes(connectionOf(program, delegate).kind),
  );
  if (connected) block(connected, `${connected.name} expects SwiftUI to build the window`);
  else if (configuration && setsDelegateClass(configuration))
    block(configuration, 'a scene delegate that expects SwiftUI to build the window');
  else if (configuration && siblingsOf(app, path).length > 0)
    block(configuration, 'a scene configuration that other apps share');
  const early = setUpOnCreation(program, type);
  if (early) block(early, `set-up that would now run before the init of ${type.name}`);
  const scene = sceneOf(app, type, block);
  if (scene && blockers.length === 0) return scene;
  const lines = [...new Set(blockers)];
  const shown = [
    ...lines.slice(0, MOST_BLOCKERS_LISTED),
    ...(lines.length > MOST_BLOCKERS_LISTED ? [`and ${lines.length - MOST_BLOCKERS_LISTED} more`] : []),
  ];
  throw new Refusal(
    `Leaving the SwiftUI life cycle would break:\n${shown.map((line) => `  ${line}`).join('\n')}\nThe app-lifecycle strategy keeps all of that.`,
  );
}

/** UIKit creates its delegate before any other code runs, where SwiftUI runs the `App`'s own initializer first. */
function setUpOnCreation(program: Program, type: TypeDeclaration): Node | undefined {
  const delegate = activeAppDelegate(program);
  const isBusy = (member: Node): boolean =>
    member.kind === 'function' && member.name === 'init' && member.body.length > 0;
  if (!delegate || !type.members.some(isBusy)) return undefined;
  return delegate.members.find(
    (member) =>
      isBusy(member) ||
      (member.kind === 'variable' &&
        member.value !== undefined &&
        !member.modifiers.some((word) => word === 'static' || word === 'lazy') &&
        descendants(member.value).some((node) => node.kind === 'call' || nameOf(node) === 'shared')),
  );
}

/** `viewModel.commands` and a function of the app's own called `openWindow` are something else. */
function usesLifeCycle(reference: Node, name: string): boolean {
  if (isInPreview(reference)) return false;
  if (name.endsWith('Window')) return sourceOf(reference).startsWith('\\');
  const call = callOf(reference);
  if (!EVERYDAY_NAMES.includes(name)) return call !== undefined;
  const isInView = /^(View|Scene)$/.test(enclosingMember(reference)?.type?.name ?? '');
  return (
    call !== undefined &&
    (receiverOf(call)?.kind === 'call' || (isInView && name !== 'commands')) &&
    call.arguments.some(({ value }) => value.kind === 'closure')
  );
}

function sceneOf(
  { program }: App,
  type: TypeDeclaration,
  block: (node: Node, what: string) => void,
): MovableScene | undefined {
  const [body] = membersNamed(program, type, 'body');
  if (body?.kind !== 'variable' || !body.getter || !body.braces || isDamaged(body))
    return void block(body ?? type, 'a body that cannot be read');
  const statements = body.getter.filter(({ kind }) => kind !== 'variable');
  const scene = soleResult(statements);
  if (!scene) return void block(statements[1] ?? body, 'more than one scene');
  let group: Node | undefined = scene;
  for (; group?.kind === 'call' && receiverOf(group); group = receiverOf(group)) {
    const name = calleeName(group) ?? '';
    if (!ALSO_FOR_VIEWS.includes(name))
      block(group, LIFE_CYCLE_NAMES.includes(name) ? name : `the scene modifier ${name}`);
  }
  const content = group?.kind === 'call' ? group.arguments.at(-1)?.value : undefined;
  const isPlainGroup =
    group?.kind === 'call' &&
    calleeName(group) === 'WindowGroup' &&
    !group.arguments.some(({ label }) => label === 'for');
  if (!isPlainGroup || group?.kind !== 'call' || content?.kind !== 'closure') {
    return void block(
      group ?? scene,
      calleeName(group) === 'DocumentGroup' ? 'DocumentGroup' : 'a scene that is not a plain WindowGroup',
    );
  }
  const around =
    sourceOf(body, { start: body.start, end: content.start }) + sourceOf(body, { start: content.end, end: body.end });
  if (/#if\b/.test(around)) block(body, 'scenes or scene modifiers inside #if');
  return { body, group, content, hasModifiers: scene !== group };
}
