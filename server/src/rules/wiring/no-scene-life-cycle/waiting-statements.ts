import { localBinding } from '../../../program/bindings';
import { isAssigned } from '../../../program/expressions';
import type { Program } from '../../../program/program';
import { placeOf } from '../../../swift/place';
import type { FunctionDeclaration, Node } from '../../../swift/syntax';
import { ancestors, calleeName, descendants, fileOf, isReference, nameOf, sourceOf } from '../../../swift/walk';
import { contains } from '../../../text/location';
import { Refusal } from '../../../text/refusal';
import { meantBy } from './launch-code';
import { isWindowRead, type MainWindow } from './main-window';

/** One statement of a launch method, and all that it runs. */
export interface LaunchStep {
  readonly method: FunctionDeclaration;
  readonly statement: Node;
  readonly run: readonly Node[];
}

/** UIKit's answers that are empty until a scene has connected, and those that also take a window on screen. */
const NEEDS_SCENE = ['connectedScenes', 'openSessions', 'windowScene'];
const NEEDS_VISIBLE_WINDOW = ['keyWindow', 'windows', 'statusBarFrame', 'present', 'performSegue'];
/** What the system wants set up before launch ends. */
const DUE_AT_LAUNCH = ['BGTaskScheduler', 'UNUserNotificationCenter', 'PKPushRegistry', 'CLLocationManager'];

/** The steps that need the window on its scene, and those that depend on them. Throws a `Refusal` if they cannot wait. */
export function stepsThatWait(program: Program, window: MainWindow, steps: readonly LaunchStep[]): LaunchStep[] {
  const waiting: LaunchStep[] = [];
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
    if (!need && !usesLocal) continue;
    isVisible ||= step.run.some((node) => calleeName(node) === 'makeKeyAndVisible');
    const obstacle = obstacleTo(step, window, waiting, steps);
    if (obstacle) {
      throw new Refusal(
        `${placeOf(need ?? step.statement, 'path')} needs the window during launch, and with scenes it comes later. The statement at ${placeOf(step.statement, 'path')} cannot wait for it, since ${obstacle}.`,
      );
    }
    waiting.push(step);
    for (const variable of variablesWrittenBy(program, step)) written.add(variable);
  }
  return waiting;
}

export function usesApplication({ method, statement }: LaunchStep): boolean {
  return descendants(statement).some((node) => {
    const binding = node.kind === 'name' ? localBinding(node) : undefined;
    return binding?.kind === 'parameter' && binding.parameter === method.parameters[0];
  });
}

function variablesWrittenBy(program: Program, { statement, run }: LaunchStep): Node[] {
  const assigned = run.flatMap((node) => (isReference(node) && isAssigned(node) ? meantBy(program, node) : []));
  return statement.kind === 'variable' ? [statement, ...assigned] : assigned;
}

/** The launch method's variables and functions, declared outside the statement. */
function localsUsedBy(statement: Node): Node[] {
  return descendants(statement).flatMap((node) => {
    const binding = node.kind === 'name' ? localBinding(node) : undefined;
    const isDeclaration = binding?.kind === 'variable' || binding?.kind === 'function';
    return isDeclaration && !contains(statement, binding) ? binding : [];
  });
}

function obstacleTo(
  step: LaunchStep,
  { construction }: MainWindow,
  waiting: readonly LaunchStep[],
  steps: readonly LaunchStep[],
): string | undefined {
  const { method, statement, run } = step;
  if (construction && run.includes(construction)) return 'it also builds the window';
  const due = run.find((node) => DUE_AT_LAUNCH.includes(nameOf(node) ?? ''));
  if (due) return `it also uses ${nameOf(due)} (${placeOf(due, 'path')}), which must be set up before launch ends`;
  if (waiting.some((earlier) => earlier.method !== method)) return 'another launch method has such statements too';
  const upToHere = steps.slice(0, steps.indexOf(step) + 1).filter((each) => each.method === method);
  const exit = upToHere.flatMap((each) => descendants(each.statement)).find((node) => leaves(method, node));
  if (exit) return `the method can return at ${placeOf(exit, 'path')}`;
  if (method.body.length === 1 && method.type) return "it is the method's result";
  const local = localsUsedBy(statement).find((each) => !waiting.some((earlier) => earlier.statement === each));
  if (local) return `it uses a local of the launch method (${placeOf(local, 'path')})`;
  const options = method.parameters[1]?.name;
  const names = descendants(statement).flatMap((node) => (node.kind === 'name' ? node.name : []));
  if (names.some((name) => name === options || name === 'super')) return 'it passes the launch on';
  const { conditionalRegions } = fileOf(statement);
  if (conditionalRegions.some((region) => contains(region, statement) && !contains(region, method)))
    return 'it is inside an #if';
  return sourceOf(statement).includes('"""') ? 'it holds a string of several lines' : undefined;
}

function leaves(method: FunctionDeclaration, node: Node): boolean {
  const scope = ancestors(node).find(({ kind }) => kind === 'function' || kind === 'closure');
  return node.kind === 'return' && scope === method;
}
