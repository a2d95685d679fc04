import { NUMBER_TYPES } from '../../../fixes/removal';
import { codeOf } from '../../../fixes/swift-edits';
import { localBinding } from '../../../program/bindings';
import { variableNamedBy, withoutParentheses } from '../../../program/expressions';
import type { Program } from '../../../program/program';
import { NAMED_MASKS, ORIENTATIONS, type Orientation } from '../../../project/orientation';
import type { Node } from '../../../swift/syntax';
import { calleeName, isReference, nameOf, sourceOf } from '../../../swift/walk';

const [INTERFACE, DEVICE, MASK] = ['UIInterfaceOrientation', 'UIDeviceOrientation', 'UIInterfaceOrientationMask'];
/** From raw value 1 on. A device that is turned to the left shows an interface that is turned to the right. */
const BY_RAW_VALUE: readonly Orientation[] = ['portrait', 'portraitUpsideDown', 'landscapeRight', 'landscapeLeft'];
const DEEPEST_CONSTANT = 4;

/** Swift for the mask that a value of `UIDevice`'s "orientation" key asks for. Undefined where that is not known. */
export function maskForKeyValue(program: Program, value: Node, depth = 0): string | undefined {
  const node = withoutParentheses(value);
  if (depth > DEEPEST_CONSTANT) return undefined;
  const of = (inner: Node | undefined): string | undefined => inner && maskForKeyValue(program, inner, depth + 1);
  if (node.kind === 'literal')
    return spelled(node.type === 'number' ? BY_RAW_VALUE[Number(node.value) - 1] : undefined);
  if (node.kind === 'cast') return of(node.value);
  if (node.kind === 'call')
    return NUMBER_TYPES.includes(calleeName(node) ?? '') ? of(node.arguments[0]?.value) : undefined;
  if (node.kind === 'operation' && node.operator === '?:') {
    const [condition, first, second] = node.operands;
    const masks = [of(first), of(second)];
    return condition && masks.every(Boolean) ? `${codeOf(condition)} ? ${masks.join(' : ')}` : undefined;
  }
  if (node.kind === 'member' && node.name === 'rawValue' && node.base) return maskForRawValue(program, node, node.base);
  const variable = variableNamedBy(program, node);
  const initial = of(variable?.value);
  // Only a constant mask may be copied here: the names in any other may have changed their values since.
  if (variable?.constant && initial && /^\.\w+$/.test(initial)) return initial;
  const isInferredInt = variable && initial && !variable.type && !/NSNumber|Mask\b|\bas\b/.test(sourceOf(variable));
  const isNumber = isInferredInt || typeNameOf(program, node) === 'Int';
  return isNumber && !sourceOf(node).includes('?') ? maskOfNumber(node) : undefined;
}

function maskForRawValue(program: Program, rawValue: Node, base: Node): string | undefined {
  const type = base.kind === 'member' ? nameOf(base.base) : undefined;
  const name = nameOf(base) ?? '';
  // The key takes no mask, but whoever gives it one means that mask.
  if (type === MASK) return NAMED_MASKS.has(name) ? `.${name}` : undefined;
  if (type === INTERFACE || type === DEVICE) {
    const orientation = ORIENTATIONS.find((each) => each === name);
    if (type === INTERFACE || !orientation?.startsWith('landscape')) return spelled(orientation);
    return spelled(orientation === 'landscapeLeft' ? 'landscapeRight' : 'landscapeLeft');
  }
  if (/\?\./.test(sourceOf(rawValue))) return undefined;
  const declared = typeNameOf(program, base);
  if (declared === MASK) return codeOf(rawValue).replace(/\s*\.rawValue$/, '');
  return declared === INTERFACE || declared === DEVICE ? maskOfNumber(rawValue) : undefined;
}

function maskOfNumber(number: Node): string {
  return `${MASK}(rawValue: 1 << ${codeOf(number)})`;
}

/** The type that is written on a name's declaration, or in the case that it starts as. */
function typeNameOf(program: Program, expression: Node | undefined, depth = 0): string | undefined {
  const node = expression && withoutParentheses(expression);
  if (!node || depth > DEEPEST_CONSTANT) return undefined;
  const of = (inner: Node | undefined): string | undefined => typeNameOf(program, inner, depth + 1);
  if (node.kind === 'operation')
    return node.operator === '?:' ? (of(node.operands[1]) ?? of(node.operands[2])) : undefined;
  if (!isReference(node)) return undefined;
  const base = node.kind === 'member' ? nameOf(node.base) : undefined;
  if (base === INTERFACE || base === DEVICE || base === MASK) return base;
  if (base === 'current' && node.name === 'orientation') return DEVICE;
  const binding = node.kind === 'name' ? localBinding(node) : undefined;
  const variable = variableNamedBy(program, node);
  const type = binding?.kind === 'parameter' ? binding.parameter.type : variable?.type;
  // An optional number cannot be shifted; an optional orientation was unwrapped to get at its raw value.
  return type ? (type.name === 'Int' ? type.text : type.name) : of(variable?.value);
}

function spelled(orientation: Orientation | undefined): string | undefined {
  return orientation && `.${orientation}`;
}
