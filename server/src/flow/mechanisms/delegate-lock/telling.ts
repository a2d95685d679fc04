import { localBinding } from '../../../program/bindings';
import { throughConstants } from '../../../program/expressions';
import { remembered, type Program } from '../../../program/program';
import { runsFrom } from '../../../program/system-versions';
import { inheritsFrom, ownerOf } from '../../../program/types';
import { mayChangeUnseen } from '../../../program/writes';
import type { Node } from '../../../swift/syntax';
import {
  ancestors,
  argumentLabelled,
  chainHead,
  descendants,
  enclosingMember,
  fileOf,
  hasAttribute,
  isReference,
  nameOf,
  receiverOf,
  sourceOf,
} from '../../../swift/walk';
import { entryPoint } from '../../launch/entry';
import { PROPERTY_FACTS } from '../../screen-property';
import { isPresented } from '../../screens/presented';
import { effectsOn, type Effect } from '../effects';
import type { Occasion } from '../occasions';
import { lockWrites, restoresDefault, type LockWrite } from './locks';

/** Whether UIKit is made to ask again after a lock is written. */
export type Telling =
  | { readonly kind: 'told'; readonly call: Node }
  /** Before the first window, before iOS 16, or where the lock never changes. */
  | { readonly kind: 'needless' }
  /** An update call that the app has elsewhere may follow, by a way that cannot be seen. */
  | { readonly kind: 'unclear' }
  /** Reports differ on whether this is enough. */
  | { readonly kind: 'transition' }
  | { readonly kind: 'substitute' | 'root-only'; readonly call: Node }
  /** Nothing happens. `call` goes through a window that is nil. */
  | { readonly kind: 'untold'; readonly call?: Node };

const { updateCall } = PROPERTY_FACTS.orientations;
/** From which UIKit keeps the last mask. */
const CACHING_VERSION = 16;
const BEST_FIRST: readonly Telling['kind'][] = [
  'told',
  'needless',
  'unclear',
  'substitute',
  'root-only',
  'transition',
  'untold',
];

/** On the occasion that fares best, launch aside: a fault has to hold on all of them. */
export const tellingOf = remembered((program, write: LockWrite): Telling => {
  const isIdle =
    !mayChangeUnseen(program, write.lock.variable) &&
    lockWrites(program).every((each) => restoresDefault(program, each));
  if (isIdle || !write.path.every((node) => runsFrom(program, CACHING_VERSION, node))) return { kind: 'needless' };
  const tellings = write.occasions
    .filter(({ kind }) => kind !== 'launch')
    .map((occasion) => {
      // The update call mostly stands by the write, and all else on the occasion can be much of the app.
      const near = tellingOn(program, write, { ...occasion, path: occasion.path.slice(0, 1) });
      return near.kind === 'told' ? near : tellingOn(program, write, occasion);
    });
  return tellings.sort((a, b) => BEST_FIRST.indexOf(a.kind) - BEST_FIRST.indexOf(b.kind))[0] ?? { kind: 'needless' };
});

function tellingOn(program: Program, write: LockWrite, occasion: Occasion): Telling {
  const effects = effectsOn(program, occasion);
  const nodesOf = (...kinds: Effect['kind'][]): Node[] =>
    effects.filter(({ kind }) => kinds.includes(kind)).map(({ node }) => node);
  const [lost] = nodesOf('update').filter((call) => goesThroughNilWindow(program, call));
  const updates = nodesOf('update').filter((call) => !goesThroughNilWindow(program, call));
  const [update] = updates;
  if (update) {
    const isRootOnly = nodesOf('geometry').length === 0 && updates.every((call) => tellsRoot(program, call));
    const isCovered =
      isRootOnly && occasion.kind !== 'disappear' && occasion.holder && isPresented(program, occasion.holder);
    return { kind: isCovered ? 'root-only' : 'told', call: update };
  }
  if (!lost && mayBeToldUnseen(program, write, effects)) return { kind: 'unclear' };
  const substitute = nodesOf('geometry', 'attempt').find((call) => runsFrom(program, CACHING_VERSION, call));
  if (substitute) return { kind: 'substitute', call: substitute };
  const isPlain =
    (occasion.kind === 'action' || occasion.kind === 'change') && !mayMakeTransition(program, occasion, effects);
  return isPlain ? { kind: 'untold', call: lost } : { kind: 'transition' };
}

/** With its constants spelled out, so that `let root = …` does not hide the way. */
function receiverChain(program: Program, call: Node): Node[] {
  const chain: Node[] = [];
  for (let link = call.kind === 'call' ? receiverOf(call) : undefined; link && chain.length < 12;) {
    const node = throughConstants(program, link);
    chain.push(node);
    link =
      node.kind === 'member'
        ? node.base
        : node.kind === 'call'
          ? node.callee
          : node.kind === 'cast'
            ? node.value
            : undefined;
  }
  return chain;
}

function tellsRoot(program: Program, call: Node): boolean {
  const walksUp = sourceOf(enclosingMember(call) ?? call).includes('presentedViewController');
  return !walksUp && nameOf(receiverChain(program, call)[0]) === 'rootViewController';
}

/** Under scenes nothing fills the app delegate's `window`, unless the app does. */
function goesThroughNilWindow(program: Program, call: Node): boolean {
  const chain = receiverChain(program, call);
  const window = chain.find((node) => nameOf(node) === 'window');
  const owner = window && ownerOf(program, window);
  const isOwn =
    window?.kind === 'name' ? !localBinding(window) : window?.kind === 'member' && nameOf(window.base) === 'self';
  const isDelegates = isOwn
    ? owner && inheritsFrom(program, owner, 'UIApplicationDelegate')
    : window && chain.some((node) => nameOf(node) === 'delegate' && sourceOf(node).includes('UIApplication'));
  if (!isDelegates) return false;
  const hasScenes =
    entryPoint(program)?.kind === 'swiftui-app' ||
    program.mentions('configurationForConnecting') ||
    !!program.target.info?.manifest?.delegates.length;
  const isFilled = program
    .sourcesWith('window', 'AppDelegate')
    .concat(program.sourcesWith('window', 'UIApplicationDelegate'))
    .some(
      ({ text }) =>
        /(elegate\w*[)?!]*|shared[?!]?)\.window\s*=[^=]/.test(text) ||
        (text.includes('UIApplicationDelegate') && /\bwindow\s*=[^=]/.test(text)),
    );
  return hasScenes && !isFilled;
}

function mayBeToldUnseen(program: Program, { lock: { variable } }: LockWrite, effects: readonly Effect[]): boolean {
  if (
    program.blindSpot(updateCall) ||
    program.sourcesWith('NSSelectorFromString').some(({ text }) => text.includes(updateCall))
  )
    return true;
  const owner = ownerOf(program, variable);
  const isObserved = variable.attributes.length > 0 || (owner !== undefined && hasAttribute(owner, 'Observable'));
  return program.mentions(updateCall) && (isObserved || effects.some(({ kind }) => kind === 'unfollowed'));
}

/** A presentation, a push or a change of tab makes UIKit ask, and any state that the occasion changes may cause one. */
function mayMakeTransition(program: Program, { trigger, path }: Occasion, effects: readonly Effect[]): boolean {
  const watched = trigger?.kind === 'call' ? argumentLabelled(trigger, 'of') : undefined;
  const written = new Set<Node>(lockWrites(program).map(({ statement }) => statement));
  const changed = [
    ...(watched ? [watched] : []),
    ...effects.flatMap(({ node }) => (node.kind === 'assignment' && !written.has(node) ? node.target : [])),
    ...descendants(
      trigger?.kind === 'call'
        ? (trigger.arguments.find(({ value }) => value.kind === 'closure')?.value ?? trigger)
        : ((trigger ?? path[0]) as Node),
    ).flatMap((node) =>
      node.kind === 'member' && /^(toggle|append|removeLast)$/.test(node.name) ? (node.base ?? []) : [],
    ),
  ];
  const navigates = (state: Node): boolean => {
    if (!isReference(state) || (state.kind === 'member' && nameOf(state.base) !== 'self')) return true;
    const driving = new RegExp(
      `(isPresented|item|isActive|path|selection|tag):\\s*(self\\.)?\\$${state.name}\\b|@Binding[^\\n]*\\b${state.name}\\b`,
    );
    return driving.test(fileOf(state).text);
  };
  const isOnLink =
    trigger && [trigger, ...ancestors(trigger)].some((node) => nameOf(chainHead(node)) === 'NavigationLink');
  // Changed state may also set off an update call that stands elsewhere.
  const mayTell = changed.some((state) => state !== watched) && program.mentions(updateCall);
  return (
    !!isOnLink ||
    mayTell ||
    effects.some(({ kind }) => kind === 'transition' || kind === 'unfollowed') ||
    changed.some(navigates)
  );
}
