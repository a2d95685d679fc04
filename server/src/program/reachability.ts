import type { Declaration, Node, TypeDeclaration } from '../swift/syntax';
import {
  ancestors,
  enclosing,
  enclosingMember,
  hasAttribute,
  isInPreview,
  type MemberDeclaration,
} from '../swift/walk';
import { mentionsInTurn, mentionsOf } from './mentions';
import { remembered, type Program } from './program';
import { readsInTurn, subclassesOf } from './references';
import { isKeptBelow } from './system-versions';
import { ownerOf } from './types';

/** Code that something calls, through this many callers, is taken to run: following it further only costs parses. */
const DEEPEST_CALLERS = 5;
/** Operators, and what the language or a view's protocol calls. */
const CALLED_BY_NAME =
  /^([^\p{L}_]|(init|deinit|main|callAsFunction|(make|update|dismantle)(UIView\w*|Coordinator|Body))$)/u;
const CALLED_BY_RUNTIME = ['objc', 'IBAction', 'IBSegueAction'];

/**
 * False only where `node` never runs: in a preview, below the deployment target, or in code that nothing calls or
 * builds. What the system, a storyboard or Objective-C may call counts as called.
 */
export const mayRun = remembered((program, start: Node): boolean => {
  const seen = new Set<Declaration>();
  const runs = (node: Node, depth: number): boolean => {
    if (isInPreview(node) || isKeptBelow(program.target.deploymentTarget ?? 0, node)) return false;
    const holder = node.kind === 'type' ? node : (enclosingMember(node) ?? enclosing(node, 'type'));
    if (!holder || depth > DEEPEST_CALLERS) return true;
    if (seen.has(holder)) return false;
    seen.add(holder);
    const users = holder.kind === 'type' ? usersOfType(program, holder) : usersOfMember(program, holder);
    // Going from a member to its own type is no step up.
    for (const user of users) if (!user || runs(user, depth + Number(user.kind !== 'type'))) return true;
    return false;
  };
  return runs(start, 0);
});

/** Found one by one, since the first nearly always runs. Undefined stands for users that cannot be seen. */
type Users = Generator<Node | undefined>;

function* usersOfMember(program: Program, member: MemberDeclaration): Users {
  const owner = ownerOf(program, member);
  // A setter runs on a write, which is no read.
  const isWritable = member.kind === 'variable' && (!member.getter || member.observers.length > 0);
  const isCalledForOwner =
    isWritable ||
    CALLED_BY_NAME.test(member.name) ||
    program.framework.viewMembers.includes(member.name) ||
    member.modifiers.includes('override') ||
    hasAttribute(member, ...CALLED_BY_RUNTIME);
  if (isCalledForOwner) yield owner;
  else for (const read of readsInTurn(program, member)) yield read ?? owner;
}

function* usersOfType(program: Program, type: TypeDeclaration): Users {
  if (type.keyword === 'extension' || type.keyword === 'protocol' || isNamedOutsideSwift(program, type))
    return yield undefined;
  for (const mention of mentionsInTurn(program, type)) if (ownerOf(program, mention) !== type) yield mention;
  const { nodes, doubt } = mentionsOf(program, type);
  if (doubt) return yield undefined;
  const users = [...nodes.filter((node) => ownerOf(program, node) !== type), ...subclassesOf(program, type)];
  // `Self()` in a static member, or `.init()` where only an annotation names the type.
  const isAnnotated = new RegExp(`(?:->|[:<[,])\\s*(?:\\w+\\.)*${type.name.replace(/\W/g, '.')}\\b`);
  const mayBeInferred = (): boolean =>
    ancestors(type).some(({ kind }) => kind === 'type') ||
    program
      .sourcesWith(type.name)
      .some((source) => source.matches(isAnnotated) && source.matches(/\.init\b|\.shared\b/));
  yield* users.length === 0 && mayBeInferred() ? [undefined] : users;
}

function isNamedOutsideSwift(program: Program, type: TypeDeclaration): boolean {
  const { info } = program.target;
  return (
    hasAttribute(type, 'main', 'UIApplicationMain', 'objc', 'objcMembers') ||
    // A library, or loose files, may be used by code that is not here.
    (program.target.kind === 'loose' && !program.mentions(['main', 'attribute'])) ||
    (type.keyword === 'class' &&
      (type.inherits.some(({ name }) => name.endsWith('Delegate') && /^UI(Application|\w*Scene)/.test(name)) ||
        info?.storyboard?.initialController?.className === type.name ||
        program.framework.builds(program, type.name)))
  );
}
