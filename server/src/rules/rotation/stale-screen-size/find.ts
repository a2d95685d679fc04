import { isConstant } from '../../../flow/answers';
import { allowances, delegateMasks } from '../../../flow/launch/allowances';
import { isAssigned } from '../../../program/expressions';
import type { Program } from '../../../program/program';
import { ownerOf } from '../../../program/types';
import type { Node, Reference, SwiftFile, VariableDeclaration } from '../../../swift/syntax';
import { ancestors, calleeName, enclosingMember, focusOf, isInPreview, nameOf, sourceOf } from '../../../swift/walk';
import { readsOfSystemValue, shorthandsFor, type SystemValue } from '../system-reads';

export interface StaleSize {
  readonly state: VariableDeclaration;
  readonly read: Reference;
}

const SCREEN_BOUNDS: SystemValue = { type: 'UIScreen', property: 'bounds' };
const STATE_WRAPPERS = ['State', 'StateObject'];
/** What a first value follows: a declaration's `=`, a wrapper's label, or an assignment early in `init`. */
const BEFORE_FIRST_VALUE = /@State[^{}=]{0,160}=(?:\s*\{)?|(?:initial|wrapped)Value:|\binit\s*\([^}]{0,600}?=/;
const ON_RESIZE = /orientation|rotat|size|geometry/i;

/** `@State` that takes its first value from the screen's size, in an app that can turn. */
export function staleSizes(program: Program): StaleSize[] {
  if (!program.mentions('UIScreen')) return [];
  const shorthands = shorthandsFor(program, SCREEN_BOUNDS);
  const sources = ['UIScreen', ...shorthands].flatMap((name) => {
    const initialises = new RegExp(`(?:${BEFORE_FIRST_VALUE.source})[^{}]{0,160}?\\b${name}\\b`);
    return STATE_WRAPPERS.flatMap((wrapper) => program.sourcesWith(name, [wrapper, 'attribute'])).filter(({ text }) =>
      initialises.test(text),
    );
  });
  if (sources.length === 0 || !canTurn(program)) return [];
  return [...new Set(sources)]
    .flatMap((source) => program.parse(source) ?? [])
    .flatMap((file) =>
      STATE_WRAPPERS.flatMap((wrapper) => file.withAttribute(wrapper))
        .filter((each) => each.kind === 'variable')
        .filter((state) => !isInPreview(state))
        .flatMap((state) => {
          const writes = writesTo(program, file, state);
          const initial = [state.value, ...writes.filter(isInInitialiser)].flatMap((value) => value ?? []);
          const read = readsOfSystemValue(program, SCREEN_BOUNDS, shorthands, initial).find(dependsOnOrientation);
          return read && !writes.some(followsResizing) ? { state, read } : [];
        }),
    );
}

function canTurn(program: Program): boolean {
  const allowed = allowances(program);
  if (allowed.length === 0) return delegateMasks(program).some((answer) => !isConstant(answer));
  return allowed.some(({ orientations }) =>
    ['portrait', 'landscape'].every((axis) => orientations.some((each) => each.startsWith(axis))),
  );
}

/** The values that the view assigns to the state, or to its wrapper. */
function writesTo(program: Program, file: SwiftFile, state: VariableDeclaration): Node[] {
  return [state.name, `_${state.name}`]
    .flatMap((name) => file.references.get(name) ?? [])
    .filter((target) => isAssigned(target) && (target.kind === 'name' || nameOf(target.base) === 'self'))
    .filter((target) => ownerOf(program, target) === ownerOf(program, state))
    .flatMap(({ parent }) => (parent?.kind === 'assignment' ? parent.value : []));
}

function isInInitialiser(node: Node): boolean {
  return enclosingMember(node)?.name === 'init';
}

/** The screen's shorter side is the same either way up, and so is its longer one. */
function dependsOnOrientation(read: Node): boolean {
  return !ancestors(read).some(
    (above) =>
      above.kind === 'call' &&
      ['min', 'max'].includes(calleeName(above) ?? '') &&
      [/width/i, /height/i].every((side) => above.arguments.some(({ value }) => side.test(sourceOf(value)))),
  );
}

/** Whether a write is in the handler of a rotation or of a new size. */
function followsResizing(write: Node): boolean {
  return ancestors(write).some((closure) => {
    const call = closure.parent;
    if (closure.kind !== 'closure' || call?.kind !== 'call' || !/^(on|read)[A-Z]/.test(calleeName(call) ?? ''))
      return false;
    return ON_RESIZE.test(sourceOf(call, { start: focusOf(call).start, end: closure.start }));
  });
}
