import type { SkippedFile } from '../text/file-tree';
import { LineMap } from '../text/lines';
import type { Span } from '../text/location';
import { isWordCode } from './characters';
import type { PartReader } from './part-reader';
import { Segment, segmentsAt, type LinkedPart } from './segment';
import type { ConditionalRegion, Declaration, Import, NameTable, Node, Reference } from './syntax';
import type { SwiftFile, TypeDeclaration } from './syntax';
import { hasAttribute, narrowestDamage } from './walk';

const TYPE_KEYWORDS = ['struct', 'class', 'enum', 'actor', 'protocol', 'extension', 'typealias'];
/** What may stand just before a declared name. A comment might hide the keyword. */
const DECLARING = new RegExp(
  `(?<=(?:\\b(?:let|var|func|${TYPE_KEYWORDS.join('|')})|,|\\*/|//.*[\\r\\n]|\\bextension\\s[^{]*\\.)[\\s\`]*)|init|deinit|subscript`,
  'y',
);

/** A file that parses only the declarations and bodies that it is asked about. */
export class LazyFile implements SwiftFile {
  readonly kind = 'file';
  readonly start = 0;
  readonly end: number;
  readonly conditionalRegions: readonly ConditionalRegion[];
  readonly references: NameTable<Reference> = this.table((part) => part.references);
  readonly declarations: NameTable<Declaration> = this.table((part) => part.declarations, DECLARING);
  failure: SkippedFile | undefined;
  readonly #segments: readonly Segment[];
  readonly #declaring = new Map<string, readonly Segment[]>();
  #body: readonly Node[] | undefined;
  #imports: readonly Import[] | undefined;
  #types: readonly TypeDeclaration[] | undefined;

  constructor(
    readonly path: string,
    readonly text: string,
    reader: PartReader,
  ) {
    const { pieces, regions } = reader.outline();
    const onFailure = (start: number, reason: string): void => {
      this.failure ??= { file: path, reason, line: new LineMap(text).positionAt(start).line + 1 };
    };
    const parent = (): Node => this;
    this.end = text.length;
    this.conditionalRegions = regions;
    this.#segments = pieces.map((piece) => new Segment(reader, piece, 'file', parent, onFailure));
  }

  get body(): readonly Node[] {
    return (this.#body ??= this.#segments.flatMap(({ part }) => part.nodes));
  }

  get imports(): readonly Import[] {
    return (this.#imports ??= this.holding(['import']).flatMap(({ part }) => part.imports));
  }

  get types(): readonly TypeDeclaration[] {
    return (this.#types ??= this.declarationsBeside(TYPE_KEYWORDS).filter((each) => each.kind === 'type'));
  }

  declaredIn(type: TypeDeclaration, name: string): Declaration[] {
    const segments = this.#declaring.get(name) ?? this.holding([name], DECLARING);
    this.#declaring.set(name, segments);
    return segments
      .filter(({ piece, setting }) =>
        piece.start <= type.start ? type.start < piece.end : setting === 'type' && piece.start < type.end,
      )
      .flatMap(({ part }) => part.declarations.get(name) ?? [])
      .filter(({ parent }) => parent === type);
  }

  withAttribute(name: string): Declaration[] {
    return this.declarationsBeside([name]).filter((declaration) => hasAttribute(declaration, name));
  }

  get damage(): readonly Span[] {
    return this.damageAt(this);
  }

  damageAt(span: Span): Span[] {
    return segmentsAt(this.#segments, span)
      .flatMap(({ part }) => part.damage)
      .filter(({ start, end }) => start <= span.end && span.start <= end);
  }

  damageHolding(name: string): Node | undefined {
    const around = (start: number): Span[] =>
      this.damageAt({ start, end: start }).filter(({ end }) => end >= start + name.length);
    return narrowestDamage(this, this.occurrences(name).flatMap(around));
  }

  /** For each part's own text, a way to count its errors. */
  errorsByPart(): Map<string, () => number> {
    const counts = new Map<string, () => number>();
    for (const segment of segmentsAt(this.#segments, this)) {
      const { start, end, inside = { start: end, end } } = segment.piece;
      const text = `${segment.setting} ${this.text.slice(start, inside.start)}${this.text.slice(inside.end, end)}`;
      counts.set(text, () => segment.part.damage.length);
    }
    return counts;
  }

  private declarationsBeside(words: readonly string[]): Declaration[] {
    return this.holding(words)
      .flatMap(({ part }) => [...part.declarations.values()].flat())
      .sort((a, b) => a.start - b.start);
  }

  private table<Item>(
    listsOf: (part: LinkedPart) => ReadonlyMap<string, readonly Item[]>,
    lead?: RegExp,
  ): NameTable<Item> {
    const answers = new Map<string, readonly Item[]>();
    const get = (name: string): readonly Item[] | undefined => {
      const items =
        answers.get(name) ?? this.holding([name], lead).flatMap(({ part }) => listsOf(part).get(name) ?? []);
      answers.set(name, items);
      return items.length > 0 ? items : undefined;
    };
    const values = (): (readonly Item[])[] => {
      const lists = new Map<string, Item[]>();
      for (const { part } of segmentsAt(this.#segments, this)) {
        for (const [name, items] of listsOf(part)) {
          const list = lists.get(name) ?? [];
          for (const item of items) list.push(item);
          lists.set(name, list);
        }
      }
      return [...lists.values()];
    };
    return { get, has: (name) => get(name) !== undefined, values };
  }

  /** The segments in whose own text one of the words stands, in the order of the file. */
  private holding(words: readonly string[], lead?: RegExp): Segment[] {
    const found = new Set<Segment>();
    for (const start of words.flatMap((word) => this.occurrences(word))) {
      if (lead) lead.lastIndex = start;
      if (lead && !lead.test(this.text)) continue;
      const segment = segmentsAt(this.#segments, { start, end: start }).findLast(({ piece }) => start < piece.end);
      const inside = segment?.piece.inside;
      if (segment && !(inside && inside.start <= start && start < inside.end)) found.add(segment);
    }
    return [...found].sort((a, b) => a.piece.start - b.piece.start);
  }

  private occurrences(word: string): number[] {
    const { text } = this;
    const joins = (inner: number, outer: number): boolean =>
      isWordCode(text.charCodeAt(outer)) && isWordCode(text.charCodeAt(inner));
    const found: number[] = [];
    for (let at = word === '' ? -1 : text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) {
      if (!joins(at, at - 1) && !joins(at + word.length - 1, at + word.length)) found.push(at);
    }
    return found;
  }
}
