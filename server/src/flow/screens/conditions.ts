import { constructedType, localBinding, resolve } from '../../program/bindings';
import { uncertainRegionsAt } from '../../program/compiled';
import { remembered, type Program } from '../../program/program';
import { partsOf } from '../../program/types';
import type { Call, ConditionalRegion, Node } from '../../swift/syntax';
import { calleeName, descendants, enclosing, isReference, nameOf, statementsOf } from '../../swift/walk';
import { modifierDefinitions } from './modifier-bodies';

const ALWAYS_SHOWING = new Set(
  `AnyView Group HStack VStack ZStack Grid GridRow ScrollView ScrollViewReader GeometryReader TimelineView Section
  GroupBox Button Label overlay background safeAreaInset NavigationStack NavigationView NavigationSplitView
  NavigationLink List Form LazyVStack LazyHStack WithViewStore WithPerceptionTracking`.split(/\s+/),
);

/** Whether `holder` can be on screen without `part`. */
export function mayLeaveOut(program: Program, holder: Node, part: Node): boolean {
  if (part.kind === 'type' || part.kind === 'function' || part.kind === 'variable') return false;
  if (isBuildDependent(part, holder)) return true;
  if (part.parent?.kind === 'return') return !hasOneReturn(holder);
  if (holder.kind !== 'call') return ['choice', 'operation', 'assignment', 'opaque'].includes(part.parent?.kind ?? '');
  const isReceiver = !holder.arguments.some(({ value }) => value === part);
  const type = isReceiver ? undefined : constructedType(program, holder);
  const definitions = type ? partsOf(program, type) : definitionsOf(program, holder);
  if (definitions.length > 0) return definitions.some((each) => choosesBetweenViews(program, each));
  const name = calleeName(holder) ?? '';
  if (!isReceiver) return !ALWAYS_SHOWING.has(name);
  return program.unseenModules().length > 0 && /^(if|when|is[A-Z]|hid|show|visible|remove)/.test(name);
}

/** The app's code behind a modifier's call. */
function definitionsOf(program: Program, call: Call): Node[] {
  const [argument] = calleeName(call) === 'modifier' ? call.arguments : [];
  const type = argument?.value.kind === 'call' ? constructedType(program, argument.value) : undefined;
  return type ? [type] : isReference(call.callee) ? modifierDefinitions(program, call.callee) : [];
}

const choosesBetweenViews = remembered((program, definition: Node): boolean =>
  descendants(definition).some((node) => {
    if (node.kind === 'choice') return true;
    if (node.kind === 'operation') return node.operator === '?:' && node.parent?.kind !== 'call';
    if (node.kind !== 'call' || calleeName(node) !== 'modifier' || definition.kind === 'type') return false;
    return definitionsOf(program, node).some((each) => each.kind === 'type' && choosesBetweenViews(program, each));
  }),
);

/** Whether a name stands for a parameter, or for a plain property that a view's caller fills. */
export function isArgument(program: Program, node: Node): boolean {
  if (!isReference(node) || (node.kind === 'member' && node.base?.kind !== 'name')) return false;
  if (node.kind === 'name' && localBinding(node)?.kind === 'parameter') return true;
  if (node.kind === 'member' && nameOf(node.base) !== 'self') return false;
  const { declarations } = resolve(program, node);
  return declarations.some((each) => each.kind === 'variable' && !each.getter && each.attributes.length === 0);
}

/** Whether a function, property or closure has no second way out. */
export function hasOneReturn(holder: Node): boolean {
  const body = holder.kind === 'function' || holder.kind === 'variable' ? statementsOf(holder) : [holder];
  const closure = holder.kind === 'closure' ? holder : enclosing(holder, 'closure');
  return (
    descendants(...body).filter((node) => node.kind === 'return' && enclosing(node, 'closure') === closure).length < 2
  );
}

/** Whether `node` is in a branch of an `#if`, such as `DEBUG`, that `within` is not in. */
export function isBuildDependent(node: Node, within?: Node): boolean {
  const regionsAt = (each: Node): ConditionalRegion[] =>
    uncertainRegionsAt(each, each.kind === 'call' && each.callee.kind === 'member' ? each.callee.nameSpan : each);
  return regionsAt(node).some((region) => !within || !regionsAt(within).includes(region));
}
