import type { App } from '../../../fixes/app';
import type { FixOutcome } from '../../../fixes/fix';
import { planFix, type Plan } from '../../../fixes/plan';
import { replace } from '../../../fixes/swift-edits';
import { indented } from '../../../fixes/template';
import { hasPlainValue } from '../../../flow/mechanisms/preference/keys';
import { defaultsOf, reduced, reducerOf } from '../../../flow/mechanisms/preference/reducer';
import { isOptionSet, spellValue } from '../../../flow/screen-values';
import type { ScreenKey } from '../../../flow/screens/preference-sites';
import type { Program } from '../../../program/program';
import { membersNamed, ownerOf } from '../../../program/types';
import { placeOf } from '../../../swift/place';
import type { FunctionDeclaration } from '../../../swift/syntax';
import { chainHead, descendants, nameOf, soleResult, sourceOf, statementsOf } from '../../../swift/walk';
import { Refusal } from '../../../text/refusal';
import { isOnlySometimes, valueTypeIn, type LostValue } from './lost-values';

/** Keeps the default, since that is what every screen without a request gets today, and makes the reducer skip it. */
export function rewriteReducer(app: App, key: ScreenKey): FixOutcome {
  return planFix(
    app,
    { title: 'Rewrite reduce so that no request is lost', safety: 'unsafe', isForEveryScreen: true },
    (plan) => {
      const reducer = reducerOf(plan.program, key);
      const [first, second] = reducer?.parameters ?? [];
      if (!reducer?.braces || !first || !second || reducer.parent !== (key.defaultValue?.parent ?? key.type))
        throw new Refusal(
          `The reducer of ${key.type.name} is declared apart from its default, so other keys may share it.`,
        );
      if (!hasPlainValue(key) && !key.valueType.endsWith('?'))
        throw new Refusal(`${key.type.name} has a value of the app's own type. Make reduce skip the default by hand.`);
      const extra = reducer.body.find(
        (statement) =>
          statement.kind === 'call' &&
          nameOf(chainHead(statement)) !== first.name &&
          !descendants(statement).some((node) => nameOf(node) === second.name),
      );
      if (extra)
        throw new Refusal(
          `reduce does more than combine values (${placeOf(extra, 'path')}). Make it skip the default by hand.`,
        );
      const code = reducerBody(plan.program, key);
      const isIsolatedApart =
        Boolean(key.defaultValue?.attributes.length) ||
        (reducer.modifiers.includes('nonisolated') &&
          !key.defaultValue?.modifiers.some((word) => word.startsWith('nonisolated')));
      if (code.includes('defaultValue') && (!hasPlainValue(key) || isIsolatedApart))
        throw new Refusal(
          `reduce may not be able to compare with the default of ${key.type.name}. Make it skip the default by hand.`,
        );
      replaceBody(plan, reducer, code);
    },
  );
}

/** For a key that is not a screen key, by the type of its value. */
export function keepEveryValue(app: App, { key, reducer, to }: LostValue): FixOutcome {
  return planFix(app, { title: 'Rewrite reduce so that no value is lost', safety: 'unsafe' }, (plan) => {
    const fallback = membersNamed(plan.program, key.type, 'defaultValue').find((each) => each.kind === 'variable');
    if (!fallback || reducer.parent !== fallback.parent || ownerOf(plan.program, reducer) !== key.type)
      throw new Refusal(
        `The reducer of ${key.type.name} is declared apart from its default, so other keys may share it.`,
      );
    const type = valueTypeIn(reducer);
    const initial = soleResult(statementsOf(fallback));
    const start = initial ? sourceOf(initial) : 'nil';
    const isOneAtATime = to.kind === 'conditional' || key.setters.every(isOnlySometimes);
    const isComparable =
      COMPARABLE.test(type) && fallback.attributes.length === 0 && !reducer.modifiers.includes('nonisolated');
    const code =
      COMBINATIONS.find((each) => each.type.test(type) && each.start.test(start) && (each.keepsAll || isOneAtATime))
        ?.code ??
      (isOneAtATime && isComparable ? 'let next = nextValue()\nif next != defaultValue { value = next }' : undefined);
    if (!code)
      throw new Refusal(
        `Only you know how two values of ${key.type.name} combine. Write that in reduce, so that the default changes nothing.`,
      );
    replaceBody(plan, reducer, code);
  });
}

const COMPARABLE = /^(CG(Float|Size|Point|Rect)|Double|Float|Int|String|Bool|Color|EdgeInsets)$/;
const COMBINATIONS = [
  { type: /\?$/, start: /^(nil|\.none)$/, keepsAll: false, code: 'value = nextValue() ?? value' },
  { type: /^Set<.*>$/, start: /^\[\]$|\(\)$/, keepsAll: true, code: 'value.formUnion(nextValue())' },
  { type: /^\[[^[(]*:.*\]$/, start: /^\[:\]$|\(\)$/, keepsAll: true, code: 'value.merge(nextValue()) { $1 }' },
  { type: /^\[.*\]$/, start: /^\[\]$|^\[[^:]*\]\(\)$/, keepsAll: true, code: 'value += nextValue()' },
  { type: /^Bool$/, start: /^false$/, keepsAll: true, code: 'value = value || nextValue()' },
];

/** `code` names the parameters by their labels. */
function replaceBody(plan: Plan, reducer: FunctionDeclaration, code: string): void {
  if (!reducer.braces) return;
  for (const parameter of reducer.parameters.filter(({ name, label }) => name !== label)) {
    const head = sourceOf(reducer, parameter).indexOf(':');
    plan.edit(replace(reducer, parameter.label ?? '', { start: parameter.start, end: parameter.start + head }));
  }
  const edit = replace(reducer, `{\n${indented(code)}\n}`, {
    start: reducer.nameSpan.start,
    end: reducer.braces.end,
  });
  plan.edit({ ...edit, start: reducer.braces.start });
}

function reducerBody(program: Program, key: ScreenKey): string {
  const fallback = defaultsOf(program, key)?.map(spellValue).join();
  const method = combiningMethod(program, key);
  const isOptional = key.valueType.endsWith('?');
  if (fallback === 'nil') {
    if (!method) return 'value = nextValue() ?? value';
    return `guard let next = nextValue() else { return }\nvalue = value?.${method}(next) ?? next`;
  }
  if (!isOptional && fallback === 'false') return 'value = value || nextValue()';
  if (!isOptional && fallback === 'true') return 'value = value && nextValue()';
  if (!isOptional && fallback === '[]' && method === 'union') return 'value.formUnion(nextValue())';
  const combined = method && !isOptional ? `value == defaultValue ? next : value.${method}(next)` : 'next';
  return `let next = nextValue()\n// The default stands for a view that asks for nothing.\nif next == defaultValue { return }\nvalue = ${combined}`;
}

/** Masks are intersected only where they were before, since an intersection can be empty. Else the last request wins. */
function combiningMethod(program: Program, key: ScreenKey): 'union' | 'intersection' | undefined {
  if (!hasPlainValue(key)) return undefined;
  if (key.property !== 'orientations') return key.property === 'deferred-edges' ? 'union' : undefined;
  const [fallback] = defaultsOf(program, key) ?? [];
  const result = reduced(program, key, { value: ['portraitUpsideDown'], next: ['landscapeLeft'], fallback });
  if (!isOptionSet(result) || result.length === 1) return undefined;
  return result.length === 0 ? 'intersection' : 'union';
}
