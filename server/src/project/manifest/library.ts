import type { Call, Node } from '../../swift/syntax';
import { nameOf, receiverOf } from '../../swift/walk';
import { itemsAt, overlay, textAt, valueAt, type Value } from '../formats/value';
import { join, joinTexts } from './literals';
import { identityOf, impliedAt, isNil, scalarAt, truthIn, typesOfLocal, unknownAt } from './locals';
import type { Expressions, Locals, Types } from './locals';

/** Tuist's methods that each add settings of signing, versions or the compiler, none of which Rootward reads. */
const OTHER_SETTINGS =
  /^(?:(?:manual|automatic)CodeSigning|codeSignIdentity\w*|(?:currentProject|marketing)Version|appleGenericVersioningSystem|versionInfo|swift(?:Version|ActiveCompilationConditions|CompilationMode|OptimizationLevel|OptimizeObjectLifetimes|ObjcBridgingHeaderPath)|other(?:Swift|C|Linker)Flags|bitcodeEnabled|debugInformationFormat)$/;

/** Of a string, a list, or a value of Tuist's or SwiftPM's, which keeps its arguments. */
export function propertyOf(owner: Value, name: string, node: Node): Value | undefined {
  if (owner.kind === 'construction') return valueAt(owner, name);
  if (owner.kind === 'scalar' && (name === 'targetName' || isNil(owner))) return owner;
  if (name !== 'isEmpty') return undefined;
  if (owner.kind === 'scalar') return scalarAt(node, owner.text === '');
  const isCounted = owner.kind === 'list' && owner.items.every(({ kind }) => kind !== 'unknown');
  return isCounted ? scalarAt(node, owner.items.length === 0) : undefined;
}

/** A method of a string, a list or a dictionary. `types` are those of the result. */
export function callMethod(
  owner: Value,
  call: Call,
  locals: Locals,
  types: Types,
  code: Expressions,
): Value | undefined {
  const name = nameOf(call.callee) ?? '';
  if (owner.kind === 'list') return callOnList(owner.items, call, locals, types, code);
  if (owner.kind === 'dictionary') {
    return OTHER_SETTINGS.test(name)
      ? owner
      : /^merg(?:e|ing)$/.test(name)
        ? merge(owner, call, locals, code)
        : undefined;
  }
  if (owner.kind !== 'scalar' || isNil(owner)) return undefined;
  if (name === 'lowercased') return scalarAt(call, owner.text.toLowerCase());
  return name === 'uppercased' ? scalarAt(call, owner.text.toUpperCase()) : undefined;
}

function merge(base: Value, call: Call, locals: Locals, code: Expressions): Value | undefined {
  const [other, choose] = call.arguments.map(({ value }) => value);
  const top = other && code.evaluate(other, locals, ['SettingsDictionary', 'Dictionary']);
  if (base.kind !== 'dictionary' || top?.kind !== 'dictionary') return undefined;
  const entries = new Map(top.entries);
  for (const [key, entry] of top.entries) {
    const current = valueAt(base, key);
    if (current && choose)
      entries.set(key, { ...entry, value: code.apply(choose, [current, entry.value], locals, undefined) });
  }
  const merged = overlay(base, top);
  return { ...merged, entries: new Map([...merged.entries, ...entries]) };
}

function callOnList(
  items: readonly Value[],
  call: Call,
  locals: Locals,
  types: Types,
  code: Expressions,
): Value | undefined {
  const [name, argument] = [nameOf(call.callee), call.arguments[0]?.value];
  const listOf = (results: readonly Value[]): Value => ({ ...impliedAt(call), kind: 'list', items: results });
  if (name === 'joined') {
    const text = joinTexts(items, argument ? textAt(code.evaluate(argument, locals, undefined)) : '');
    return text === undefined ? undefined : scalarAt(call, text);
  }
  if (!argument) return undefined;
  // An unknown item stands for any number of them.
  const resultFor = (item: Value, expected: Types): Value =>
    item.kind === 'unknown' ? item : code.apply(argument, [item], locals, expected);
  switch (name) {
    case 'contains': {
      const wanted = identityOf(code.evaluate(argument, locals, typesOfLocal(receiverOf(call), locals)));
      const present = items.map(identityOf);
      return wanted && !present.includes(undefined) ? scalarAt(call, present.includes(wanted)) : undefined;
    }
    case 'map':
      return listOf(items.map((item) => resultFor(item, types)));
    case 'compactMap':
      return listOf(items.map((item) => resultFor(item, types)).filter((result) => !isNil(result)));
    case 'flatMap':
      return items.reduce<Value | undefined>(
        (all, item) => all && join(all, listOf(itemsAt(resultFor(item, types))), impliedAt(call)),
        listOf([]),
      );
    case 'filter':
      return listOf(
        items.flatMap((item) => {
          const isKept = truthIn(resultFor(item, undefined));
          return isKept === undefined ? unknownAt(call) : isKept ? item : [];
        }),
      );
    default:
      return undefined;
  }
}
