import { localBinding, resolve } from '../../program/bindings';
import { implementationsOf } from '../../program/dispatch';
import { remembered, type Program } from '../../program/program';
import type { Node, Reference } from '../../swift/syntax';
import {
  ancestors,
  calleeName,
  childrenOf,
  enclosingMember,
  isLocal,
  isReference,
  nameOf,
  sourceOf,
  type MemberDeclaration,
} from '../../swift/walk';
import { PROPERTY_FACTS } from '../screen-property';
import { callbackKindOf, type Occasion } from './occasions';

/** Something else that happens on the same occasion as a statement. */
export interface Effect {
  /** `update` makes UIKit ask again, and `attempt` is the older call for that. `unfollowed` may do anything. */
  readonly kind: 'update' | 'attempt' | 'geometry' | 'key' | 'transition' | 'assignment' | 'unfollowed';
  readonly node: Node;
  readonly isBefore: boolean;
}

const CALLS: readonly (readonly [Effect['kind'], RegExp])[] = [
  ['update', new RegExp(`^${PROPERTY_FACTS.orientations.updateCall}$`)],
  ['attempt', /^attemptRotationToDeviceOrientation$/],
  ['geometry', /^requestGeometryUpdate$/],
  ['transition', /^(present|dismiss|show|performSegue|(push|pop)\w*|setViewControllers|makeKeyAndVisible)$/],
  ['unfollowed', /^(post|send|perform|performSelector)$/],
];
const DEEPEST_CALLS = 4;
/** A name that more files declare is too common to follow. */
const MOST_DECLARING_FILES = 8;

/** Through the app's own functions and observers, and without the branches that the statement is not in. */
export const effectsOn = remembered((program, { path }: Occasion): readonly Effect[] => {
  const effects: Effect[] = [];
  const seen = new Set<Node>(
    path.flatMap((node) => (enclosingMember(node)?.kind === 'function' && enclosingMember(node)) || []),
  );
  const enter = (declaration: MemberDeclaration, isBefore: boolean, depth: number): void => {
    if (seen.has(declaration)) return;
    seen.add(declaration);
    const code = declaration.kind === 'function' ? declaration.body : declaration.observers;
    if (depth < DEEPEST_CALLS) for (const statement of code) visit(statement, isBefore, depth + 1);
    else if (code.length > 0) effects.push({ kind: 'unfollowed', node: declaration, isBefore });
  };
  const visit = (node: Node, isBefore: boolean, depth: number): void => {
    const callback = node.kind === 'closure' ? callbackKindOf(node) : undefined;
    if (callback && callback !== 'other') return;
    const kind = kindOf(node);
    if (kind && !path.includes(node)) effects.push({ kind, node, isBefore });
    const reference = node.kind === 'call' ? node.callee : node.kind === 'assignment' ? node.target : undefined;
    if (isReference(reference) && (!kind || kind === 'assignment')) {
      const declaring = program.sourcesWith([reference.name, kind ? 'variable' : 'function']).length;
      const isFollowed = declaring > 0 && (declaring <= MOST_DECLARING_FILES || reference.kind === 'name');
      const called = isFollowed ? resolve(program, reference).declarations : [];
      const others =
        declaring <= MOST_DECLARING_FILES ? called.flatMap((each) => implementationsOf(program, each)) : [];
      for (const each of [...called, ...others]) enter(each, isBefore, depth);
      if (!kind && ((declaring > 0 && !isFollowed) || callsClosure(program, reference)))
        effects.push({ kind: 'unfollowed', node, isBefore });
    }
    for (const child of childrenOf(node)) visit(child, isBefore && node.kind !== 'closure', depth);
  };
  for (const node of path) {
    if (node === path[0]) visit(node, false, 0);
    for (const other of codeBeside(node)) visit(other, other.end <= node.start, 0);
  }
  return effects;
});

/** `onPlay()`, where that is a parameter or a stored closure. */
function callsClosure(program: Program, reference: Reference): boolean {
  const isOwn = reference.kind === 'name' || nameOf(reference.base) === 'self';
  if (!isOwn || !/^[a-z]/.test(reference.name)) return false;
  if (reference.kind === 'name' && localBinding(reference)?.kind === 'parameter') return true;
  return resolve(program, reference).declarations.some(({ kind }) => kind === 'variable');
}

function kindOf(node: Node): Effect['kind'] | undefined {
  if (node.kind === 'assignment') return 'assignment';
  const name = calleeName(node) ?? '';
  if (name === 'setValue') return /"orientation"|\.orientation\)/.test(sourceOf(node)) ? 'key' : undefined;
  return CALLS.find(([, pattern]) => pattern.test(name))?.[0];
}

/** What stands before and after `node` in its callback or function. */
function codeBeside(node: Node): Node[] {
  const beside: Node[] = [];
  if (callbackKindOf(node) && isReference(node)) return beside;
  let inner = node;
  for (const above of ancestors(node)) {
    if (above.kind === 'type' || above.kind === 'file') break;
    const isAlternative = (each: Node): boolean => each.kind === 'branch' && inner.kind === 'branch';
    beside.push(...childrenOf(above).filter((each) => each !== inner && !isAlternative(each)));
    const isEnd =
      above.kind === 'closure'
        ? callbackKindOf(above)
        : above.kind === 'function' || (above.kind === 'variable' && !isLocal(above));
    if (isEnd) break;
    inner = above;
  }
  return beside;
}
