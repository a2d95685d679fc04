import { localBinding } from '../../../program/bindings';
import { isAssigned } from '../../../program/expressions';
import type { Program } from '../../../program/program';
import { placeOf } from '../../../swift/place';
import type { Node } from '../../../swift/syntax';
import { calleeName, chainHead, isReference } from '../../../swift/walk';
import { Refusal } from '../../../text/refusal';
import { meantBy } from './launch-code';
import { localsUsedBy, variablesWrittenBy, type LaunchStep } from './launch-step';
import { isWindowRead, type MainWindow } from './main-window';
import { obstacleTo } from './obstacles';

/** UIKit's answers that are empty until a scene has connected, and those that also take a window on screen. */
const NEEDS_SCENE = ['connectedScenes', 'openSessions', 'windowScene', 'statusBarFrame', 'statusBarOrientation'];
const NEEDS_VISIBLE_WINDOW = ['keyWindow', 'windows', 'present', 'performSegue'];

/** The steps that need the window on its scene, and those that go with them. Throws a `Refusal` if they cannot wait. */
export function stepsThatWait(program: Program, window: MainWindow, steps: readonly LaunchStep[]): LaunchStep[] {
  const needs = needsOf(program, window, steps, []);
  const widened = withTheirLocals(program, window, steps, []);
  const canWiden = widened.every(
    (step) => needs.has(step) || (onlyPrepares(program, step.statement) && !obstacleTo(step, window, widened, steps)),
  );
  const waiting = canWiden ? widened : [...needs.keys()];
  for (const [step, need] of needs) {
    const obstacle = obstacleTo(step, window, waiting, steps);
    if (!obstacle) continue;
    throw new Refusal(
      `${placeOf(need, 'path')} needs the window during launch, and with scenes it comes later. The statement at ${placeOf(step.statement, 'path')} cannot wait for it, since ${obstacle}.`,
    );
  }
  return waiting;
}

/** Each step that waits, in order, with the node that makes it. The `taken` ones wait in any case. */
function needsOf(
  program: Program,
  window: MainWindow,
  steps: readonly LaunchStep[],
  taken: readonly LaunchStep[],
): Map<LaunchStep, Node> {
  const needs = new Map<LaunchStep, Node>();
  const written = new Set<Node>();
  let isVisible = false;
  for (const step of steps) {
    const need = step.run.find((node) => {
      isVisible ||= calleeName(node) === 'makeKeyAndVisible';
      if (!isReference(node)) return false;
      if (!window.construction && isWindowRead(program, window, node)) return true;
      const meant = meantBy(program, node);
      if (meant.length > 0) return !isAssigned(node) && meant.some((each) => written.has(each));
      if (node.kind === 'name' && localBinding(node)) return false;
      return NEEDS_SCENE.includes(node.name) || (isVisible && NEEDS_VISIBLE_WINDOW.includes(node.name));
    });
    const usesLocal = localsUsedBy(step.statement).some((local) => written.has(local));
    if (!need && !usesLocal && !taken.includes(step)) continue;
    isVisible ||= step.run.some((node) => calleeName(node) === 'makeKeyAndVisible');
    needs.set(step, need ?? step.statement);
    for (const variable of variablesWrittenBy(program, step)) written.add(variable);
  }
  return needs;
}

/** The steps that wait once the declarations of their locals do too. */
function withTheirLocals(
  program: Program,
  window: MainWindow,
  steps: readonly LaunchStep[],
  taken: readonly LaunchStep[],
): LaunchStep[] {
  const waiting = [...needsOf(program, window, steps, taken).keys()];
  const locals = waiting.flatMap(({ statement }) => localsUsedBy(statement)).filter((each) => each !== window.local);
  const more = steps.filter((step) => locals.includes(step.statement) && !waiting.includes(step));
  return more.length > 0 ? withTheirLocals(program, window, steps, [...taken, ...more]) : waiting;
}

/** Whether it only makes or sets up locals. Other work may be wanted on a background launch, and is not put off. */
function onlyPrepares(program: Program, statement: Node): boolean {
  const startsAtLocal = (node: Node): boolean => {
    const head = chainHead(node);
    return head.kind === 'name' && localBinding(head)?.kind === 'variable';
  };
  if (statement.kind === 'choice') {
    return statement.branches.every(({ body }) => body.every((each) => onlyPrepares(program, each)));
  }
  if (statement.kind === 'assignment') return startsAtLocal(statement.target);
  if (statement.kind !== 'call') return statement.kind === 'variable';
  return startsAtLocal(statement) && isReference(statement.callee) && meantBy(program, statement.callee).length === 0;
}
