import { PROPERTY_FACTS } from '../flow/screen-property';
import { allOf } from '../program/doubt';
import { readsOf } from '../program/references';
import { variableNamedBy } from '../program/expressions';
import type { Program } from '../program/program';
import { placeOf } from '../swift/place';
import type { Node, VariableDeclaration } from '../swift/syntax';
import { calleeName, childrenOf, descendants, fileOf, isLocal, sourceOf } from '../swift/walk';
import { startsLine } from '../text/layout';
import { lineEnd, lineStart, nextLineStart } from '../text/lines';
import { contains, type Span } from '../text/location';
import { Refusal } from '../text/refusal';
import type { App } from './app';
import type { FixOutcome } from './fix';
import { otherPlatformsOf } from './platforms';
import { planFix } from './plan';
import { remove, removeModifier, type FileEdit } from './swift-edits';

const APPLE_MODIFIERS = Object.values(PROPERTY_FACTS).flatMap(({ appleModifiers }) => appleModifiers);
export const NUMBER_TYPES = ['Int', 'NSNumber'];
/** Not a heading, a reminder or a linter's directive. */
const OWN_COMMENT = /^([ \t]+)\/\/(?!.*\b(MARK|TODO|FIXME|\w+:(disable|enable))\b)/;
const LIFE_CYCLE_MODIFIERS = ['onAppear', 'onDisappear', 'task'];

/** For a modifier, an override or a statement that does nothing, and whose result holds without it. */
export function removeDeadRequest(app: App, node: Node, label: string, span: Span = node): FixOutcome {
  return planFix(app, { title: `Remove ${label}`, safety: 'unsafe' }, (plan) => {
    const { path } = fileOf(node);
    const rival = app.projects
      .consumersOf(path)
      .find(({ name, product }) => product === 'app' && name !== app.program.target.name);
    if (rival) throw new Refusal(`${path} is also built by ${rival.name}, where it may have an effect.`);
    if (isModifier(node) && otherPlatformsOf(app, path).length > 0 && fileOf(node).conditionalRegions.length === 0)
      throw new Refusal(`${path} is also built for other platforms, where it may have an effect.`);
    plan.edit(...removalOf(plan.program, node, span));
  });
}

function removalOf(program: Program, node: Node, span: Span): FileEdit[] {
  if (node.kind === 'variable') {
    const read = program.references(node.name).find((each) => !contains(node, each) || fileOf(each) !== fileOf(node));
    if (read) throw new Refusal(`The app may read it itself (${placeOf(read, 'path')}).`);
    return [removeWithComment(node)];
  }
  if (node.kind === 'call' && node.callee.kind === 'member' && isModifier(node))
    return [removeModifier({ ...node, callee: node.callee })];
  return statementRemoval(program, node, span);
}

/** Applied to a view, rather than called for its effect on an object. */
function isModifier(node: Node): boolean {
  return node.kind === 'call' && APPLE_MODIFIERS.includes(calleeName(node) ?? '');
}

/** Takes with it the local constants that only it reads, and a life cycle modifier that it leaves empty. `span` may reach further. */
export function statementRemoval(program: Program, statement: Node, span: Span = statement): FileEdit[] {
  const { parent } = statement;
  if (parent?.kind !== 'function' && parent?.kind !== 'closure' && parent?.kind !== 'branch')
    throw new Refusal('It is part of an expression. Take it out by hand.');
  const gone = [...idleLocals(program, statement), statement];
  const leavesUnread = (node: Node): boolean => {
    const local = variableNamedBy(program, node);
    if (node.kind === 'name' && /^\$\d/.test(node.name)) return true;
    return !!local && isLocal(local) && !isWithin(gone, local) && isOnlyReadIn(program, local, gone);
  };
  if (descendants(...gone).some(leavesUnread))
    throw new Refusal('The code around it would be left with a value that nothing uses. Take it out by hand.');
  if (childrenOf(parent).some((each) => !gone.includes(each) && !contains(span, each))) return removalOfAll(gone, span);
  const call = parent.parent;
  if (call?.kind === 'call' && call.callee.kind === 'member' && LIFE_CYCLE_MODIFIERS.includes(call.callee.name))
    return [removeModifier({ ...call, callee: call.callee })];
  throw new Refusal('It would leave an empty block. Take it out by hand, with the code around it.');
}

/** Statements that follow each other go as one, so that the blank lines around them come out right. `last` is the last one's span. */
function removalOfAll(statements: readonly Node[], last: Span): FileEdit[] {
  const runs: { first: Node; start: number; end: number }[] = [];
  for (const node of statements.toSorted((a, b) => a.start - b.start)) {
    const { start, end } = node.start === last.start ? last : node;
    const run = runs.at(-1);
    if (run && sourceOf(node, { start: run.end, end: start }).trim() === '') run.end = end;
    else runs.push({ first: node, start, end });
  }
  return runs.map((run) => removeWithComment(run.first, run));
}

/** The local constants that nothing would read once `statement` is gone, and that can go without changing anything. */
export function idleLocals(program: Program, statement: Node, isKept: (name: string) => boolean = () => false): Node[] {
  const gone = [statement];
  for (const node of gone) {
    for (const local of descendants(node).flatMap((each) => variableNamedBy(program, each) ?? [])) {
      const isPlain = descendants(local).every(
        (each) => each.kind !== 'call' || NUMBER_TYPES.includes(calleeName(each) ?? ''),
      );
      const isAlone = isLocal(local) && local.parent?.kind !== 'choice' && local.constant && !local.isListed;
      if (!isPlain || !isAlone || isWithin(gone, local) || isKept(local.name)) continue;
      if (isOnlyReadIn(program, local, gone)) gone.push(local);
    }
  }
  return gone.slice(1);
}

function isOnlyReadIn(program: Program, local: VariableDeclaration, nodes: readonly Node[]): boolean {
  return allOf(readsOf(program, local))?.every((read) => isWithin(nodes, read)) ?? false;
}

function isWithin(nodes: readonly Node[], node: Node): boolean {
  return nodes.some((each) => contains(each, node));
}

/** The comment above goes with it, unless that may also speak of the lines that follow. */
export function removeWithComment(node: Node, span: Span = node): FileEdit {
  const { text } = fileOf(node);
  const next = nextLineStart(text, span.end);
  const endsParagraph = node.parent?.kind === 'type' || /^\s*(\}.*)?$/.test(text.slice(next, lineEnd(text, next)));
  let { start } = span;
  while (endsParagraph && startsLine(text, start) && lineStart(text, start) > 0) {
    const above = lineStart(
      text,
      lineStart(text, start) - (text.startsWith('\r\n', lineStart(text, start) - 2) ? 2 : 1),
    );
    const indent = OWN_COMMENT.exec(text.slice(above, lineEnd(text, above)))?.[1];
    if (indent === undefined) break;
    start = above + indent.length;
  }
  return remove(node, { start, end: span.end });
}
