import { mayLeaveOut } from '../../../flow/screens/conditions';
import { stepsFrom } from '../../../flow/screens/steps';
import { withoutParentheses } from '../../../program/expressions';
import type { Program } from '../../../program/program';
import { mayRun } from '../../../program/reachability';
import { membersNamed } from '../../../program/types';
import type { Call, FunctionDeclaration, Node, TypeDeclaration } from '../../../swift/syntax';
import {
  argumentLabelled,
  calleeName,
  descendants,
  isDamaged,
  nameOf,
  soleResult,
  sourceOf,
} from '../../../swift/walk';
import { otherKey, otherKeyTypes, type OtherKey } from '../other-keys';

/** A value of a key other than a screen key, which its reducer drops on the way to a reader. */
export interface LostValue {
  readonly key: OtherKey;
  readonly reducer: FunctionDeclaration;
  readonly keeps: 'first' | 'last';
  readonly writer: Call;
  /** What takes its place: a conditional sibling's default, another writer's value, or another row's. */
  readonly to: { readonly kind: 'conditional' | 'writer' | 'row'; readonly node: Node };
  /** Whether the reader skips the default, and so keeps what it heard before. */
  readonly isSkipped: boolean;
}

/** One step of a value's way up: `part` is inside `holder`. */
interface Passage {
  readonly part: Node;
  readonly holder: Node;
}

interface Heard {
  readonly writer: Call;
  readonly reader: Call;
  readonly passages: readonly Passage[];
}

const SHOWING_ALL = /^([HVZ]Stack|Group|Grid|GridRow|ScrollView|ScrollViewReader|GeometryReader|ForEach|GroupBox)$/;
/** A writer that is further than this from its reader is not followed. */
const MOST_PLACES = 400;

/** At most one for each key. */
export function lostValues(program: Program): LostValue[] {
  return otherKeyTypes(program).flatMap((type) => {
    const found = choosingReducer(program, type);
    const key = found && otherKey(program, type);
    if (!found || !key || key.readers.length === 0) return [];
    // A transform edits what is beneath it, and may well add up what the reducer does not.
    if (key.setters.some((setter) => calleeName(setter)?.startsWith('transform'))) return [];
    const heard = key.setters.flatMap((writer) => waysToReaders(key, writer));
    for (const way of heard) {
      const to = rivalOf(program, way, heard, found);
      if (!to || !mayRun(program, to.node)) continue;
      return { key, ...found, writer: way.writer, to, isSkipped: to.kind === 'conditional' && testsValue(way.reader) };
    }
    return [];
  });
}

/** `{ height in if height > 0 { … } }`, or the same with `guard`. */
function testsValue(reader: Call): boolean {
  const closure = reader.arguments.at(-1)?.value;
  const [first] = closure?.kind === 'closure' ? closure.body : [];
  const name = closure?.kind === 'closure' ? (closure.parameters[0] ?? '$0') : '';
  if (first?.kind !== 'choice' || (first.keyword === 'if' && first.branches.length > 1)) return false;
  return first.keyword !== 'switch' && descendants(...first.conditions).some((node) => nameOf(node) === name);
}

type Choosing = Pick<LostValue, 'reducer' | 'keeps'>;

/** A reducer that is empty, or that is `value = nextValue()`. */
function choosingReducer(program: Program, type: TypeDeclaration): Choosing | undefined {
  const [reducer, rival] = membersNamed(program, type, 'reduce');
  if (reducer?.kind !== 'function' || !reducer.braces || rival || isDamaged(reducer)) return undefined;
  if (reducer.body.length === 0) return { reducer, keeps: 'first' };
  const [value, next] = reducer.parameters;
  const only = soleResult(reducer.body);
  const isReplacing =
    only?.kind === 'assignment' &&
    only.operator === '=' &&
    sourceOf(only.target) === value?.name &&
    sourceOf(only.value) === `${next?.name}()`;
  return isReplacing ? { reducer, keeps: 'last' } : undefined;
}

/** The ways on which the value certainly gets to a reader, each up to the nearest. */
function waysToReaders({ search, setters }: OtherKey, writer: Call): Heard[] {
  const heard: Heard[] = [];
  const pending: { node: Node; passages: readonly Passage[] }[] = [{ node: writer, passages: [] }];
  for (const [count, { node, passages }] of pending.entries()) {
    if (count > MOST_PLACES) break;
    for (const step of stepsFrom(search, { node, cargo: 'view' })) {
      const stop = step.hops.find(({ kind }) => kind !== 'view');
      if (stop?.kind === 'listener') heard.push({ writer, reader: stop.listener.call, passages });
      if (stop || !('to' in step)) continue;
      const holder = step.to.node;
      if (setters.some((setter) => setter === holder) || passages.some(({ part }) => part === holder)) continue;
      pending.push({ node: holder, passages: [...passages, { part: node, holder }] });
    }
  }
  return heard;
}

function rivalOf(program: Program, way: Heard, all: readonly Heard[], choosing: Choosing): LostValue['to'] | undefined {
  const { keeps } = choosing;
  // Like views that each report one measure usually agree, so that any one of them will do.
  const differsByView = isCollection(choosing.reducer) || isOnlySometimes(way.writer);
  for (const { part, holder } of way.passages) {
    if (
      holder.kind === 'call' &&
      calleeName(holder) === 'ForEach' &&
      part.kind === 'closure' &&
      differsByView &&
      !isConditional(program, way, holder)
    )
      return { kind: 'row', node: holder };
    const siblings = siblingsIn(holder);
    if (!siblings.includes(part)) continue;
    for (const sibling of siblings.filter(({ start }) =>
      keeps === 'last' ? start > part.start : start < part.start,
    )) {
      const others = all.filter(({ passages }) => passages.some((each) => each.part === sibling));
      const other = others.find(
        (each) => (each.writer !== way.writer || differsByView) && !isConditional(program, each, holder),
      );
      if (other && !isConditional(program, way, holder))
        return { kind: 'writer', node: other.writer === way.writer ? sibling : other.writer };
      if (keeps === 'last' && others.length === 0 && isConditionalView(sibling) && !excludeEachOther(part, sibling))
        return { kind: 'conditional', node: sibling };
    }
  }
  return undefined;
}

/** The views of a builder whose container shows them all at once. */
function siblingsIn(holder: Node): readonly Node[] {
  if (holder.kind === 'branch')
    return holder.parent?.parent && siblingsIn(holder.parent.parent).length > 0 ? holder.body : [];
  return holder.kind === 'closure' && SHOWING_ALL.test(calleeName(holder.parent) ?? '') ? holder.body : [];
}

/** Whether `holder` can be on screen without the writer. */
function isConditional(program: Program, { passages }: Heard, holder: Node): boolean {
  const below = passages.slice(
    0,
    passages.findIndex((each) => each.holder === holder),
  );
  return below.some((each) => mayLeaveOut(program, each.holder, each.part));
}

/** `#available` is settled at launch, and makes no dynamic view. */
function isConditionalView(node: Node): boolean {
  return node.kind === 'choice' && node.keyword !== 'guard' && !node.availability;
}

/** Two conditions on the same state may never hold at once. */
function excludeEachOther(a: Node, b: Node): boolean {
  const tested = (node: Node): (string | undefined)[] =>
    node.kind === 'choice' ? descendants(...node.conditions).map(nameOf) : [];
  return tested(a).some((name) => name !== undefined && tested(b).includes(name));
}

export function valueTypeIn({ parameters: [value], parent }: FunctionDeclaration): string {
  const written = (value?.type?.text ?? '').replace(/^(inout\s+)?(Self\.)?/, '');
  const members = parent?.kind === 'type' ? parent.members : [];
  const alias = members.find((each) => each.kind === 'type' && each.keyword === 'typealias' && each.name === written);
  if (alias?.kind === 'type') return alias.inherits[0]?.text ?? written;
  const fallback = members.find((each) => each.kind === 'variable' && each.name === 'defaultValue');
  return written === 'Value' && fallback?.kind === 'variable' ? (fallback.type?.text ?? written) : written;
}

function isCollection(reducer: FunctionDeclaration): boolean {
  return /^(\[.*\]|Set<.*>)$/.test(valueTypeIn(reducer));
}

/** `isSelected ? frame : nil` */
export function isOnlySometimes(writer: Call): boolean {
  const given = argumentLabelled(writer, 'value');
  const value = given && withoutParentheses(given);
  return (
    value?.kind === 'operation' &&
    value.operator === '?:' &&
    value.operands.slice(1).some((arm) => sourceOf(arm) === 'nil')
  );
}
