import { arrivalsFrom } from '../../../flow/mechanisms/preference/arrivals';
import { contributionOf } from '../../../flow/mechanisms/preference/contributions';
import type { Use } from '../../../flow/screens/preference-sites';
import { resolve } from '../../../program/bindings';
import type { Program } from '../../../program/program';
import type { Node } from '../../../swift/syntax';
import { ancestors, descendants, enclosingMember, isReference, sourceOf, statementsOf } from '../../../swift/walk';

const DEVICE_WORDS = [
  /idiom|sizeclass|device|phone|tablet|catalyst|\bi?pad\b|_i?pad/i,
  /(Pad|Mac)(?![a-z])|Compact|Regular/,
];
const DEEPEST_TEST = 2;

/** Whether the request, or the showing of its view, may be meant for one kind of device. It errs towards yes. */
export function mayDependOnDevice(program: Program, use: Use): boolean {
  const { expression } = contributionOf(program, use);
  const { arrivals, stops } = arrivalsFrom(program, undefined, use.node);
  const nodes = [...arrivals, ...stops.map(({ arrival }) => arrival)].map(({ node }) => node);
  for (let { inner } = use; inner; inner = inner.inner) nodes.push(inner.node);
  const members = new Set(nodes.flatMap((node) => enclosingMember(node) ?? []));
  const types = [...members].flatMap(ancestors).filter((above) => above.kind === 'type');
  const tests = [...descendants(...members).flatMap(conditionsOf), ...(expression ? [expression] : [])];
  return types.some(({ name }) => /Pad(?![a-z])|Tablet/.test(name)) || tests.some((test) => testsDevice(program, test));
}

function conditionsOf(node: Node): readonly Node[] {
  if (node.kind === 'choice') return node.conditions;
  if (node.kind === 'operation') return node.operator === '?:' ? node.operands.slice(0, 1) : [];
  // A conditional modifier, as in `.if(isPad) { … }`.
  const isGuarding =
    node.kind === 'call' && node.arguments.length > 1 && node.arguments.at(-1)?.value.kind === 'closure';
  const first = isGuarding ? node.arguments[0]?.value : undefined;
  return first && first.kind !== 'closure' ? [first] : [];
}

/** Whether the code, or a declaration that it reads, speaks of the kind of device. */
function testsDevice(program: Program, test: Node, depth = 0): boolean {
  const speaksOfDevice = (text: string): boolean => DEVICE_WORDS.some((words) => words.test(text));
  if (speaksOfDevice(sourceOf(test))) return true;
  return descendants(test)
    .filter(isReference)
    .flatMap((reference) => (depth < DEEPEST_TEST ? resolve(program, reference).declarations : []))
    .some(
      (declaration) =>
        declaration.attributes.some((attribute) => speaksOfDevice(sourceOf(declaration, attribute))) ||
        statementsOf(declaration).some((statement) => testsDevice(program, statement, depth + 1)),
    );
}
