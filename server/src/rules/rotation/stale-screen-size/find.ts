import type { Program } from '../../../program/program';
import { mayRun } from '../../../program/reachability';
import { ownerOf } from '../../../program/types';
import type { Assignment, Node, Reference, VariableDeclaration } from '../../../swift/syntax';
import { ancestors, calleeName, descendants, enclosingMember, isInPreview, sourceOf } from '../../../swift/walk';
import { followsResizing, handlersOf, layoutUsesOf, ownWrites } from '../layout';
import { readsOfSystemValue, shorthandsFor, type SystemValue } from '../system-reads';
import { canTurn } from '../turning';

export interface StaleSize {
  readonly state: VariableDeclaration;
  readonly read: Reference;
}

const SCREEN_BOUNDS: SystemValue = { type: 'UIScreen', property: 'bounds' };
const STATE_WRAPPERS = ['State', 'StateObject'];
/** What a first value follows: a declaration's `=`, a wrapper's label, or an assignment early in `init`. */
const BEFORE_FIRST_VALUE = /@State[^{}=]{0,160}=(?:\s*\{)?|(?:initial|wrapped)Value:|\binit\s*\([^}]{0,600}?=/;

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
          const [view, writes] = [ownerOf(program, state), ownWrites(program, state)];
          const initial = [state, ...writes.filter(isInInitialiser)].flatMap(({ value }) => value ?? []);
          const read = readsOfSystemValue(program, SCREEN_BOUNDS, shorthands, descendants(...initial)).find(
            dependsOnOrientation,
          );
          if (!read || !view || layoutUsesOf(program, view, state).length === 0) return [];
          const isReplaced = writes.some(
            (write) => followsResizing(program, write) || endsOnAppearing(program, write, shorthands),
          );
          return !isReplaced && mayRun(program, state) ? { state, read } : [];
        }),
    );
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

/** An entrance that starts off screen: the first value is gone once the view has appeared. */
function endsOnAppearing(program: Program, write: Assignment, shorthands: readonly string[]): boolean {
  const handlers = handlersOf(program, write).map(calleeName);
  const isReplaced =
    write.operator === '=' &&
    readsOfSystemValue(program, SCREEN_BOUNDS, shorthands, descendants(write.value)).length === 0;
  return (
    (isReplaced || handlers.includes('withAnimation')) &&
    !ancestors(write).some(({ kind }) => kind === 'branch') &&
    handlers.some((name) => name === 'onAppear' || name === 'task')
  );
}
