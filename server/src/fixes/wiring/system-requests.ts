import type { Program } from '../../program/program';
import type { Node, SwiftFile } from '../../swift/syntax';
import { fileOf, nameOf, sourceOf } from '../../swift/walk';
import { kept } from '../../text/memo';
import type { Plan } from '../plan';
import { viewExtension } from '../templates/keys';
import { ignoredModifiers, type DefinedModifier } from '../templates/other-platforms';
import { SYSTEM_MODIFIERS, systemModifier, type SystemProperty } from '../templates/system-modifiers';
import type { ModifierHome } from './modifier-home';
import { askThrough, operand, type Setter } from './setters';
import { canExport } from './undefined-calls';

export interface SystemDefinition extends DefinedModifier {
  readonly property: SystemProperty;
}

/** What a view asks for, as code. */
export interface AskedValue {
  readonly value: Node;
  readonly mayBeNil?: boolean;
  readonly condition?: Node;
}

/** Defines modifiers that take UIKit's types and apply SwiftUI's own modifiers. */
export function defineSystemModifiers(plan: Plan, home: ModifierHome, modifiers: readonly SystemDefinition[]): void {
  if (modifiers.length === 0) return;
  const isPublic = canExport(plan, home, modifiers);
  const deploymentTarget = deploymentTargetAt(plan.program, home.beside);
  const methods = modifiers.map((each) => systemModifier(each.property, each, { deploymentTarget, isPublic }));
  plan.addSource({
    name: 'SystemModifiers',
    declarations: [viewExtension(methods)],
    beside: home.beside,
    elsewhere: () => ignoredModifiers(modifiers, isPublic, (name) => plan.freeName(name)),
  });
}

/** Has the app's own setter apply SwiftUI's modifier, which its view's own controller hears. */
export function askSystem(plan: Plan, property: SystemProperty, setter: Setter): void {
  askThrough(plan, setter, systemCall(plan, property, setter));
}

/** A call, with no dot, of SwiftUI's modifier, or of a wrapper where that is too new or takes another type. */
export function systemCall(plan: Plan, property: SystemProperty, asked: AskedValue, at = fileOf(asked.value)): string {
  const { value, mayBeNil, condition } = asked;
  const neutral = property === 'deferred-edges' ? '[]' : 'false';
  const certain = mayBeNil ? `(${operand(value)} ?? ${neutral})` : operand(value);
  const isPlain = !mayBeNil && !condition;
  const argument = isPlain
    ? sourceOf(value)
    : condition
      ? `${operand(condition)} ? ${certain} : ${neutral}`
      : certain.slice(1, -1);
  if (property === 'status-bar-hidden') return `statusBarHidden(${argument})`;
  if ((deploymentTargetAt(plan.program, at) ?? 0) >= SYSTEM_MODIFIERS[property].from) {
    const edges = isPlain && edgeSet(value);
    if (property === 'deferred-edges' && edges) return `defersSystemGestures(on: ${edges})`;
    if (property === 'home-indicator') {
      const visibility = { true: '.hidden', false: '.automatic' }[argument];
      return `persistentSystemOverlays(${visibility ?? `${condition ? `(${argument})` : certain} ? .hidden : .automatic`})`;
    }
  }
  return `${wrapperFor(plan, property, at)}(${argument})`;
}

/** A library may be built for older systems than the app. */
export function deploymentTargetAt(program: Program, { path }: SwiftFile): number | undefined {
  return program.isOwn(path) ? program.target.deploymentTarget : undefined;
}

const written = new WeakMap<Plan, Map<string, string>>();

/** Each module gets its wrapper when it first needs it. */
function wrapperFor(plan: Plan, property: SystemProperty, user: SwiftFile): string {
  const { program } = plan;
  const { wrapper } = SYSTEM_MODIFIERS[property];
  const module = program.moduleOf(user.path);
  const existing = program
    .declarations(wrapper, 'function')
    .filter((each) => program.shareModule(fileOf(each).path, user.path))
    .find((each) => each.kind === 'function' && /persistentSystemOverlays|defersSystemGestures/.test(sourceOf(each)));
  if (existing) {
    plan.reliesOn(existing);
    return wrapper;
  }
  const names = kept(written, plan, () => new Map<string, string>());
  const id = `${module?.name} ${property}`;
  const known = names.get(id);
  if (known) return known;
  const name = program.mentions([wrapper, 'function']) ? plan.freeName(wrapper) : wrapper;
  const options = { deploymentTarget: deploymentTargetAt(program, user), isPublic: false };
  plan.addSource({
    name: property === 'home-indicator' ? 'HomeIndicatorModifier' : 'ScreenEdgesModifier',
    declarations: [viewExtension([systemModifier(property, { name }, options)])],
    beside: user,
  });
  names.set(id, name);
  return name;
}

/** `UIRectEdge` has left and right where `Edge.Set` has leading and trailing, so only the pair carries over. */
function edgeSet(value: Node): string | undefined {
  const items = value.kind === 'collection' && value.type === 'array' ? value.items : [value];
  const names = items.map((item) =>
    item.kind === 'member' && (!item.base || nameOf(item.base) === 'UIRectEdge') ? item.name : '',
  );
  const isPaired = names.includes('left') === names.includes('right');
  const edges = [...new Set(names.map((name) => (name === 'left' || name === 'right' ? 'horizontal' : name)))];
  if (!isPaired || !edges.every((name) => ['top', 'bottom', 'all', 'horizontal'].includes(name))) return undefined;
  return edges.length === 1 ? `.${edges.join('')}` : `[${edges.map((name) => `.${name}`).join(', ')}]`;
}
