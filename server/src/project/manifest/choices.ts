import type { Branch, Choice, Node } from '../../swift/syntax';
import { sourceOf } from '../../swift/walk';
import type { Value } from '../formats/value';
import { fixed, isNil, truthIn, type Expressions, type Locals } from './locals';

const CASE_PATTERN = /^(let\s+)?[\w.]*\.(\w+)(?:\(([^()]*)\))?$/;

/** The statements that run, and what their conditions or their pattern bind. */
export interface Taken {
  readonly body: readonly Node[];
  readonly bound: Locals;
}

/** Undefined where only running it would tell. */
export function branchTaken(choice: Choice, locals: Locals, code: Expressions): Taken | undefined {
  if (choice.availability) return undefined;
  if (choice.keyword === 'switch') return caseTaken(choice, locals, code);
  const bound: Locals = new Map();
  const holds = choice.matchesPattern ? undefined : decide(choice, locals, bound, code);
  if (holds === undefined) return undefined;
  const [first, second] = choice.branches;
  const [then, otherwise] = choice.keyword === 'guard' ? [undefined, first] : [first, second];
  return holds ? { body: then?.body ?? [], bound } : { body: otherwise?.body ?? [], bound: new Map() };
}

function decide(
  { conditions, rebindings }: Choice,
  locals: Locals,
  bound: Locals,
  code: Expressions,
): boolean | undefined {
  for (const condition of conditions) {
    const visible = new Map([...locals, ...bound]);
    const local = condition.kind === 'variable' ? code.declare(condition, visible) : undefined;
    const value = local?.value ?? code.evaluate(condition, visible, undefined);
    if (value.kind === 'unknown') return undefined;
    const holds = local || rebindings.includes(condition.start) ? !isNil(value) : truthIn(value);
    if (!holds) return holds;
    if (local && condition.kind === 'variable') bound.set(condition.name, local);
  }
  return conditions.length > 0 || undefined;
}

function caseTaken({ conditions: [written], branches }: Choice, locals: Locals, code: Expressions): Taken | undefined {
  const subject = written && code.evaluate(written, locals, undefined);
  if (!subject || subject.kind === 'unknown') return undefined;
  for (const branch of branches) {
    const patterns = patternsOf(branch);
    if (!patterns) return undefined;
    for (const pattern of patterns) {
      const bound = match(pattern, subject);
      if (bound === undefined) return undefined;
      if (bound) return { body: branch.body, bound };
    }
  }
  return undefined;
}

function patternsOf(branch: Branch): string[] | undefined {
  const source = sourceOf(branch);
  if (/\bfallthrough\b/.test(source)) return undefined;
  if (/^(?:@unknown\s+)?default\b/.test(source)) return ['_'];
  const list = /^case\s((?:"[^"\\]*"|\([^()]*\)|[^:"()])+):/.exec(source)?.[1];
  return list?.match(/(?:"[^"]*"|\([^()]*\)|[^,"()])+/g)?.map((pattern) => pattern.trim());
}

/** What the pattern binds; false where it does not match, and undefined where that cannot be told. */
function match(pattern: string, subject: Value): Locals | false | undefined {
  if (pattern === '_') return new Map();
  if (subject.kind === 'scalar') {
    const text = /^"([^"]*)"$/.exec(pattern)?.[1] ?? /^(?:true|false)$/.exec(pattern)?.[0];
    return text === undefined || isNil(subject) ? undefined : text === subject.text && new Map();
  }
  const [, bindsAll, name, payload] = CASE_PATTERN.exec(pattern) ?? [];
  if (subject.kind !== 'construction' || name === undefined || name === 'some') return undefined;
  if (name !== subject.name) return false;
  const bound: Locals = new Map();
  const values = [...subject.entries.values()].map(({ value }) => value);
  const parts = payload?.split(',') ?? [];
  for (const [index, part] of parts.entries()) {
    const [, binds, local] = /^\s*(?:\w+\s*:\s*)?(let\s+)?([a-zA-Z_]\w*)\s*$/.exec(part) ?? [];
    if (local === '_') continue;
    const value = parts.length === values.length ? values[index] : undefined;
    if (!local || !(binds ?? bindsAll) || !value) return undefined;
    bound.set(local, fixed(value));
  }
  return bound;
}
