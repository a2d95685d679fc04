import { parseSwift } from '../../swift/parser';
import type { Node, SwiftFile, VariableDeclaration } from '../../swift/syntax';
import { fileOf } from '../../swift/walk';
import { contains } from '../../text/location';
import { FormatError, type Value } from '../formats/value';
import { typesIn, typesOfArgument, type HelperLookup } from './declarations';
import { Evaluator } from './evaluator';
import { join } from './literals';
import type { Locals } from './locals';
import { run } from './statements';

export function parseSwiftSource(file: string, text: string): SwiftFile {
  const parsed = parseSwift(file, text);
  if (parsed.kind === 'skipped') throw new FormatError(parsed.reason, 0);
  return parsed.file;
}

/** For a manifest that has no helpers. */
export function parseSwiftManifest(file: string, text: string): Value {
  return evaluateManifest(parseSwiftSource(file, text), () => []);
}

/** The top-level `Package(…)` or `Project(…)`, as far as it can be worked out without running it. */
export function evaluateManifest(swift: SwiftFile, helpers: HelperLookup): Value {
  const evaluator = new Evaluator(swift, helpers);
  // Top-level variables change from line to line, unlike constants, which are worked out when they are needed.
  const locals: Locals = new Map();
  const seesEachLine = swift.damage.length === 0 && !/^[ \t]*#if\b/m.test(swift.text);
  for (const node of swift.body) {
    const manifest = swift.damage.some((span) => contains(node, span))
      ? undefined
      : manifestIn(node, locals, evaluator);
    if (manifest) return node.kind === 'variable' ? withAdditions(swift, node, manifest, evaluator) : manifest;
    const isVariable = node.kind === 'variable' && !node.constant && !node.getter;
    if (seesEachLine && (isVariable || locals.size > 0)) run([node], locals, undefined, evaluator);
  }
  return { kind: 'unknown', syntax: 'swift', file: swift.path, start: 0, end: 0 };
}

function manifestIn(node: Node, locals: Locals, evaluator: Evaluator): Value | undefined {
  const expression = node.kind === 'variable' ? node.value : node;
  if (expression?.kind !== 'call') return undefined;
  const value = evaluator.evaluate(expression, locals, node.kind === 'variable' ? typesIn(node.type) : undefined);
  if (value.kind !== 'construction' || (value.name !== 'Package' && value.name !== 'Project')) return undefined;
  return { ...value, file: fileOf(node).path, start: expression.start, end: expression.end };
}

/** `Package` is a class, so a manifest can add targets and products to it after the fact. */
function withAdditions(swift: SwiftFile, variable: VariableDeclaration, manifest: Value, evaluator: Evaluator): Value {
  const changes = swift.text.slice(variable.end).match(/\.(?:targets|products)\s*(?:\+?=(?!=)|\.(?:append|insert))/g);
  if (!changes || manifest.kind !== 'construction') return manifest;
  const additions = swift.body.flatMap((node) => additionTo(variable.name, node) ?? []);
  if (additions.length !== changes.length) return { ...manifest, kind: 'unknown' };

  const entries = new Map(manifest.entries);
  for (const { key, added } of additions) {
    const empty = { ...manifest, kind: 'list', syntax: 'implied', items: [] } as const;
    const value = join(
      entries.get(key)?.value ?? empty,
      evaluator.evaluate(added, new Map(), typesOfArgument(key)),
      empty,
    );
    if (!value) return { ...manifest, kind: 'unknown' };
    entries.set(key, { key, value, start: added.start, end: added.end });
  }
  return { ...manifest, entries };
}

function additionTo(variable: string, node: Node): { key: string; added: Node } | undefined {
  const isAppend = node.kind === 'call' && node.callee.kind === 'member' && node.callee.name === 'append';
  const [list, added] =
    node.kind === 'assignment' && node.operator === '+='
      ? [node.target, node.value]
      : isAppend
        ? [node.callee.base, node.arguments[0]?.value]
        : [];
  const isOwnList = list?.kind === 'member' && list.base?.kind === 'name' && list.base.name === variable;
  return isOwnList && added && ['targets', 'products'].includes(list.name) ? { key: list.name, added } : undefined;
}
