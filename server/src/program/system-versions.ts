import type { Attribute, Choice, Node } from '../swift/syntax';
import {
  ancestors,
  childrenOf,
  descendants,
  enclosingMember,
  fileOf,
  isFilePrivate,
  sourceOf,
  type MemberDeclaration,
} from '../swift/walk';
import { resolve } from './bindings';
import { variableNamedBy } from './expressions';
import type { Program } from './program';

const VERSION_TEST = /systemVersion|operatingSystem|#(un)?available|iOS_?\d\d|responds\(to:/i;
const DEEPEST_CALLERS = 4;

/** False where `node` is kept from that version of iOS and later ones, or may be, by a test that cannot be evaluated. */
export function runsFrom(program: Program, version: number, node: Node, depth = 0): boolean {
  if (choicesBefore(node).some(({ choice, holds }) => keepsAway(program, version, choice, holds))) return false;
  if (versionsAround(node).some(({ until = Infinity }) => until <= version)) return false;
  const owner = ancestors(node).find((above) => above.kind === 'function') ?? enclosingMember(node);
  if (owner?.kind !== 'function' || owner.name === 'init' || owner.modifiers.includes('override')) return true;
  let hasCallers = false;
  for (const caller of depth < DEEPEST_CALLERS ? possibleCallers(program, owner) : []) {
    if (runsFrom(program, version, caller, depth + 1)) return true;
    hasCallers = true;
  }
  return !hasCallers;
}

/** Whether `#available` is known to keep `node` to systems before `version`. Callers do not count. */
export function isKeptBelow(version: number, node: Node): boolean {
  const isRuledOut = ({ availability, conditions }: Choice, holds: boolean): boolean =>
    availability !== undefined &&
    availability.version <= version &&
    availability.available !== holds &&
    (holds || conditions.length <= 1);
  return choicesBefore(node).some(({ choice, holds }) => isRuledOut(choice, holds));
}

/** The version that `#available` and `@available` vouch for at `node`, or 0. */
export function versionVouchedAt(node: Node): number {
  const tested = choicesBefore(node).flatMap(({ choice: { availability, conditions }, holds }) =>
    availability?.available === holds && (holds || conditions.length <= 1) ? availability.version : [],
  );
  const declared = versionsAround(node).map(({ from = 0 }) => from);
  return Math.max(0, ...tested, ...declared);
}

/** Each `if` or `guard` whose outcome is known on getting to `node`. */
export function choicesBefore(node: Node): { choice: Choice; holds: boolean }[] {
  return [node, ...ancestors(node)].flatMap((inner) => {
    const { parent } = inner;
    if (!parent || parent.kind === 'type' || parent.kind === 'file') return [];
    if (parent.kind === 'choice') {
      if (inner.kind !== 'branch') return [];
      return { choice: parent, holds: parent.keyword !== 'guard' && parent.branches[0] === inner };
    }
    return childrenOf(parent)
      .filter((sibling) => sibling.kind === 'choice')
      .filter((choice) => choice.end <= inner.start)
      .flatMap((choice) => {
        if (choice.keyword === 'guard') return { choice, holds: true };
        const leaving = choice.branches.findIndex(({ body }) => body.at(-1)?.kind === 'return');
        return choice.keyword === 'if' && leaving >= 0 ? { choice, holds: leaving > 0 } : [];
      });
  });
}

function keepsAway(program: Program, version: number, choice: Choice, holds: boolean): boolean {
  const { availability, conditions } = choice;
  const others = conditions.filter((each) => each.kind !== 'opaque' || each.type !== 'availability_condition');
  if (!availability) return others.some((condition) => testsVersion(program, condition));
  if (availability.version > version || availability.available === holds) return false;
  // Falling back because a scene could not be unwrapped is no path that the app means to take.
  return holds || others.every(({ kind }) => kind === 'variable');
}

function testsVersion(program: Program, condition: Node): boolean {
  const variables = descendants(condition).flatMap((node) => variableNamedBy(program, node) ?? []);
  return [condition, ...variables].some((node) => VERSION_TEST.test(sourceOf(node)));
}

function versionsAround(node: Node): NonNullable<Attribute['versions']>[] {
  return ancestors(node).flatMap((above) =>
    'attributes' in above ? above.attributes.flatMap(({ versions }) => versions ?? []) : [],
  );
}

/** One by one, since the first nearly always settles it. */
function* possibleCallers(program: Program, declaration: MemberDeclaration): Generator<Node> {
  const { name } = declaration;
  const sources = isFilePrivate(declaration) ? [] : program.sourcesWith(name);
  for (const file of program.filesInTurn(fileOf(declaration), sources)) {
    for (const reference of file.references.get(name) ?? []) {
      if (ancestors(reference).includes(declaration)) continue;
      const meant = resolve(program, reference);
      if (meant.exact ? meant.declarations.includes(declaration) : meant.has(declaration)) yield reference;
    }
  }
}
