import { placeOf } from '../../../swift/place';
import type { Return } from '../../../swift/syntax';
import { descendants, fileOf, nameOf, sourceOf } from '../../../swift/walk';
import { contains } from '../../../text/location';
import { exitsOf, localsUsedBy, type LaunchStep } from './launch-step';
import type { MainWindow } from './main-window';

/** What the system wants set up before launch ends. */
const DUE_AT_LAUNCH = ['BGTaskScheduler', 'UNUserNotificationCenter', 'PKPushRegistry', 'CLLocationManager'];

/** Why a step cannot move to another method with the `waiting` ones, as a clause. */
export function obstacleTo(
  step: LaunchStep,
  window: MainWindow,
  waiting: readonly LaunchStep[],
  steps: readonly LaunchStep[],
): string | undefined {
  const { method, statement, run } = step;
  if (window.construction && run.includes(window.construction)) return 'it also builds the window';
  const due = run.find((node) => DUE_AT_LAUNCH.includes(nameOf(node) ?? ''));
  if (due) return `it also uses ${nameOf(due)} (${placeOf(due, 'path')}), which must be set up before launch ends`;
  if (waiting.some((other) => other.method !== method)) return 'another launch method has such statements too';
  const exit = exitInTheWay(step, waiting, steps);
  if (exit) return `the method can return at ${placeOf(exit, 'path')}`;
  if (statement === method.body.at(-1) && method.type) return "it is the method's result";
  const local = localsUsedBy(statement).find(
    (each) => each !== window.local && !waiting.some((other) => contains(other.statement, each)),
  );
  if (local) return `it uses a local that the rest of launch needs too (${placeOf(local, 'path')})`;
  const options = method.parameters[1]?.name;
  const names = descendants(statement).flatMap((node) => (node.kind === 'name' ? node.name : []));
  if (names.some((name) => name === options || name === 'super')) return 'it passes the launch on';
  const { conditionalRegions } = fileOf(statement);
  if (conditionalRegions.some((region) => contains(region, statement) && !contains(region, method)))
    return 'it is inside an #if';
  return sourceOf(statement).includes('"""') ? 'it holds a string of several lines' : undefined;
}

/** A return can move only with all that it skips. */
function exitInTheWay(
  step: LaunchStep,
  waiting: readonly LaunchStep[],
  steps: readonly LaunchStep[],
): Return | undefined {
  const staying = steps.filter((each) => each.method === step.method && !waiting.includes(each));
  const [earlier] = staying.filter(({ statement }) => statement.start < step.statement.start).flatMap(exitsOf);
  const skipsWork = staying.some(
    ({ statement }) => statement.start > step.statement.start && !(statement.kind === 'return' && isPlain(statement)),
  );
  return earlier ?? exitsOf(step).find((exit) => skipsWork || !isPlain(exit));
}

function isPlain(exit: Return): boolean {
  return exit.value === undefined || (exit.value.kind === 'literal' && !/[\r\n]/.test(sourceOf(exit)));
}
