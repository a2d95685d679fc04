import { PROPERTY_FACTS } from '../flow/screen-property';
import { readsOf } from '../program/references';
import { variableNamedBy } from '../program/expressions';
import type { Program } from '../program/program';
import { placeOf } from '../swift/place';
import type { Node, VariableDeclaration } from '../swift/syntax';
import { calleeName, childrenOf, descendants, fileOf, isLocal } from '../swift/walk';
import { lineStart } from '../text/lines';
import { contains, type Span } from '../text/location';
import { Refusal } from '../text/refusal';
import type { App } from './app';
import type { FixOutcome } from './fix';
import { otherPlatformsOf } from './platforms';
import { planFix } from './plan';
import { remove, removeModifier, type FileEdit } from './swift-edits';

const APPLE_MODIFIERS = Object.values(PROPERTY_FACTS).flatMap(({ appleModifiers }) => appleModifiers);
const LIFE_CYCLE_MODIFIERS = ['onAppear', 'onDisappear', 'task'];

/** For a modifier, an override or a statement that does nothing, and whose result holds without it. */
export function removeDeadRequest(app: App, node: Node, label: string): FixOutcome {
  return planFix(app, { title: `Remove ${label}`, safety: 'unsafe' }, (plan) => {
    const { path } = fileOf(node);
    const rival = app.projects
      .consumersOf(path)
      .find(({ name, product }) => product === 'app' && name !== app.program.target.name);
    if (rival) throw new Refusal(`${path} is also built by ${rival.name}, where it may have an effect.`);
    if (isModifier(node) && otherPlatformsOf(app, path).length > 0 && fileOf(node).conditionalRegions.length === 0)
      throw new Refusal(`${path} is also built for other platforms, where it may have an effect.`);
    plan.edit(...removalOf(plan.program, node));
  });
}

function removalOf(program: Program, node: Node): FileEdit[] {
  if (node.kind === 'variable') {
    const read = program.references(node.name).find((each) => !contains(node, each) || fileOf(each) !== fileOf(node));
    if (read) throw new Refusal(`The app may read it itself (${placeOf(read, 'path')}).`);
    return [remove(node, withComment(node))];
  }
  if (node.kind === 'call' && node.callee.kind === 'member' && isModifier(node))
    return [removeModifier({ ...node, callee: node.callee })];
  return statementRemoval(program, node);
}

/** Applied to a view, rather than called for its effect on an object. */
function isModifier(node: Node): boolean {
  return node.kind === 'call' && APPLE_MODIFIERS.includes(calleeName(node) ?? '');
}

/** Takes with it the local constants that only it reads, and a life cycle modifier that it leaves empty. */
export function statementRemoval(program: Program, statement: Node): FileEdit[] {
  const { parent } = statement;
  if (parent?.kind !== 'function' && parent?.kind !== 'closure' && parent?.kind !== 'branch')
    throw new Refusal('It is part of an expression. Take it out by hand.');
  const locals = descendants(statement)
    .flatMap((node) => variableNamedBy(program, node) ?? [])
    .filter((local) => isLocal(local) && readsOf(program, local).nodes.every((read) => contains(statement, read)));
  const isPlain = (local: VariableDeclaration): boolean =>
    local.parent === parent && !local.isListed && !descendants(local).some(({ kind }) => kind === 'call');
  const gone = [...new Set([...locals, statement])];
  if (!locals.every(isPlain) || descendants(statement).some((node) => node.kind === 'name' && /^\$\d/.test(node.name)))
    throw new Refusal('The code around it would be left with a value that nothing uses. Take it out by hand.');
  if (childrenOf(parent).some((each) => !gone.includes(each)))
    return gone.map((node) => remove(node, withComment(node)));
  const call = parent.parent;
  if (call?.kind === 'call' && call.callee.kind === 'member' && LIFE_CYCLE_MODIFIERS.includes(call.callee.name))
    return [removeModifier({ ...call, callee: call.callee })];
  throw new Refusal('It would leave an empty block. Take it out by hand, with the code around it.');
}

/** A declaration's documentation goes with it. */
function withComment(node: Node): Span {
  const { text } = fileOf(node);
  const start = lineStart(text, node.start);
  const above =
    /(?:^[ \t]*\/\/\/.*(?:\r\n|\r|\n))+$(?![^])/m.exec(text.slice(Math.max(0, start - 2000), start))?.[0] ?? '';
  const isFirst = text.slice(start, node.start).trim() === '';
  return isFirst && above !== '' ? { start: start - above.trimStart().length, end: node.end } : node;
}
