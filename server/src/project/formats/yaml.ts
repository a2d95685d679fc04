import type { ParsedNode, YAMLMap } from 'yaml';
import type { Span } from '../../text/location';
import { parseLikeLibyaml } from './lax-yaml';
import { yamlLibrary } from './libraries';
import { checkNesting, FormatError, itemsAt, textAt, TOO_DEEP, type Entry, type Value } from './value';

/** Counted as if each alias were written out, which is what any later walk of the tree costs. */
const VALUE_LIMIT = 200_000;
/** What YAML 1.1 makes of these where they have no quotes. */
const BARE_WORDS: ReadonlyMap<string, string> = new Map([
  ...['~', 'null'].map((word) => [word, ''] as const),
  ...['on', 'On', 'ON'].map((word) => [word, 'true'] as const),
  ...['off', 'Off', 'OFF'].map((word) => [word, 'false'] as const),
]);

export function parseYaml(file: string, text: string): Value {
  const { isAlias, isMap, isSeq } = yamlLibrary();
  // YAML takes a lone CR for a line break, but the library does not.
  const { document, error } = parseLikeLibyaml(text.replace(/\r(?!\n)/g, '\n'));
  if (error) throw new FormatError(error.code === 'RESOURCE_EXHAUSTION' ? TOO_DEEP : error.message, error.pos[0]);
  const anchors = new Map<string, { value: Value; size: number }>();
  let count = 0;

  /** `slot` is where the value is written here: for an alias, not where the value itself is. */
  function convert(node: ParsedNode, depth: number): { value: Value; slot: Span } {
    const [start, end] = node.range;
    checkNesting(depth, start);
    if (isAlias(node)) {
      const anchor = anchors.get(node.source);
      if (!anchor) throw new FormatError(`the alias *${node.source} names no anchor that is complete before it`, start);
      count += anchor.size;
      if (count > VALUE_LIMIT) throw new FormatError(`aliases expand to more than ${VALUE_LIMIT} values`, start);
      return { value: anchor.value, slot: { start, end } };
    }
    const countBefore = count++;
    const value = convertContent(node, depth);
    if (node.anchor) anchors.set(node.anchor, { value, size: count - countBefore });
    return { value, slot: { start: value.start, end: value.end } };
  }

  function convertContent(node: ParsedNode, depth: number): Value {
    const [start, end] = node.range;
    // The library's ranges take in trailing line breaks and comments.
    const endingAt = (last: Span | undefined): Span & { syntax: 'yaml'; file: string } => {
      const isFlow = 'flow' in node && node.flow;
      return {
        syntax: 'yaml',
        file,
        start,
        end: last && !isFlow ? last.end : start + text.slice(start, end).trimEnd().length,
      };
    };
    if (isSeq(node)) {
      const items = (node.items as ParsedNode[]).map((item) => convert(item, depth + 1));
      const slots = items.map(({ slot }) => slot);
      return { ...endingAt(slots.at(-1)), kind: 'list', items: items.map(({ value }) => value), slots };
    }
    if (isMap(node)) {
      const written = (node as YAMLMap.Parsed).items.map(({ key, value }) => entryOf(key, value, depth));
      const merged = written
        .filter(({ key }) => key === '<<')
        .flatMap(({ value }) => itemsAt(value).toReversed())
        .flatMap((source) => (source.kind === 'dictionary' ? [...source.entries.values()] : []));
      const entries = new Map([...merged, ...written].map((entry) => [entry.key, entry]));
      entries.delete('<<');
      return { ...endingAt(written.at(-1)), kind: 'dictionary', entries };
    }
    const scalar = 'value' in node && typeof node.value === 'string' ? node.value : '';
    return { ...endingAt(undefined), kind: 'scalar', text: BARE_WORDS.get(text.slice(start, end)) ?? scalar };
  }

  function entryOf(keyNode: ParsedNode, valueNode: ParsedNode | null, depth: number): Entry {
    const key = convert(keyNode, depth + 1);
    const { value, slot } = valueNode ? convert(valueNode, depth + 1) : emptyAt(key.slot.end);
    const { start } = key.slot;
    const end = start + text.slice(start, slot.end).trimEnd().length;
    return { key: 'value' in keyNode ? String(keyNode.value) : (textAt(key.value) ?? ''), value, start, end };
  }

  function emptyAt(offset: number): { value: Value; slot: Span } {
    const slot = { start: offset, end: offset };
    return { value: { ...slot, syntax: 'yaml', file, kind: 'scalar', text: '' }, slot };
  }

  return (document?.contents ? convert(document.contents, 0) : emptyAt(0)).value;
}
