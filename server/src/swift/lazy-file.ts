import type { SkippedFile } from '../text/file-tree';
import { LineMap } from '../text/lines';
import type { Span } from '../text/location';
import { kept } from '../text/memo';
import { isWordCode } from './characters';
import type { PartReader } from './part-reader';
import { Segment, segmentsAt, type LinkedPart } from './segment';
import type { ConditionalRegion, Declaration, Import, NameTable, Node, Reference } from './syntax';
import type { SwiftFile, TypeDeclaration } from './syntax';
import { hasAttribute, narrowestDamage } from './walk';

const TYPE_KEYWORDS = ['struct', 'class', 'enum', 'actor', 'protocol', 'extension', 'typealias'];
const TYPE_KEYWORD = new RegExp(`\\b(?:${TYPE_KEYWORDS.join('|')})\\b`);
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
  readonly declarations: NameTable<Declaration> = this.table(
    (part) => part.declarations,
    (offset) => this.isDeclaring(offset),
  );
  failure: SkippedFile | undefined;
  readonly #segments: readonly Segment[];
  readonly #declaring = new Map<string, readonly Segment[]>();
  readonly #types = new Map<string, readonly TypeDeclaration[]>();
  readonly #occurrences = new Map<string, readonly number[]>();
  readonly #damageByName = new Map<string, readonly Span[]>();
  #body: readonly Node[] | undefined;
  #imports: readonly Import[] | undefined;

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
    return (this.#imports ??= this.holding('import').flatMap(({ part }) => part.imports));
  }

  typesNaming(word: string): readonly TypeDeclaration[] {
    return kept(this.#types, word, () => {
      const heads = this.holding(word).filter((segment) => TYPE_KEYWORD.test(this.ownText(segment)));
      return declarationsIn(heads).filter((each) => each.kind === 'type');
    });
  }

  referencesWhere(name: string, isWanted: (offset: number) => boolean): Reference[] {
    return this.holding(name, isWanted).flatMap(({ part }) => part.references.get(name) ?? []);
  }

  *referencesInTurn(name: string): Generator<Reference> {
    for (const { part } of this.holding(name).sort((a, b) => ownLength(a) - ownLength(b)))
      yield* part.references.get(name) ?? [];
  }

  declaredIn(type: TypeDeclaration, name: string): Declaration[] {
    return kept(this.#declaring, name, () => this.holding(name, (offset) => this.isDeclaring(offset)))
      .filter(({ piece, setting }) =>
        piece.start <= type.start ? type.start < piece.end : setting === 'type' && piece.start < type.end,
      )
      .flatMap(({ part }) => part.declarations.get(name) ?? [])
      .filter(({ parent }) => parent === type);
  }

  withAttribute(name: string): Declaration[] {
    return declarationsIn(this.holding(name)).filter((declaration) => hasAttribute(declaration, name));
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
    return narrowestDamage(
      this,
      kept(this.#damageByName, name, () => this.occurrences(name).flatMap(around)),
    );
  }

  /** For each part's own text, a way to count its errors. */
  errorsByPart(): Map<string, () => number> {
    const counts = new Map<string, () => number>();
    for (const segment of segmentsAt(this.#segments, this))
      counts.set(`${segment.setting} ${this.ownText(segment)}`, () => segment.part.damage.length);
    return counts;
  }

  private ownText({ piece }: Segment): string {
    const { start, end, inside = { start: end, end } } = piece;
    return this.text.slice(start, inside.start) + this.text.slice(inside.end, end);
  }

  private isDeclaring(offset: number): boolean {
    DECLARING.lastIndex = offset;
    return DECLARING.test(this.text);
  }

  private table<Item>(
    listsOf: (part: LinkedPart) => ReadonlyMap<string, readonly Item[]>,
    isWanted?: (offset: number) => boolean,
  ): NameTable<Item> {
    const answers = new Map<string, readonly Item[]>();
    const get = (name: string): readonly Item[] | undefined => {
      const items = kept(answers, name, () =>
        this.holding(name, isWanted).flatMap(({ part }) => listsOf(part).get(name) ?? []),
      );
      return items.length > 0 ? items : undefined;
    };
    const values = (): (readonly Item[])[] => {
      const lists = new Map<string, Item[]>();
      for (const { part } of segmentsAt(this.#segments, this)) {
        for (const [name, items] of listsOf(part)) {
          const list = kept(lists, name, () => []);
          for (const item of items) list.push(item);
        }
      }
      return [...lists.values()];
    };
    return { get, has: (name) => get(name) !== undefined, values };
  }

  /** The segments in whose own text the word stands, in the order of the file. */
  private holding(word: string, isWanted?: (offset: number) => boolean): Segment[] {
    const found = new Set<Segment>();
    for (const start of this.occurrences(word)) {
      if (isWanted && !isWanted(start)) continue;
      const segment = segmentsAt(this.#segments, { start, end: start }).findLast(({ piece }) => start < piece.end);
      const inside = segment?.piece.inside;
      if (segment && !(inside && inside.start <= start && start < inside.end)) found.add(segment);
    }
    return [...found].sort((a, b) => a.piece.start - b.piece.start);
  }

  private occurrences(word: string): readonly number[] {
    return kept(this.#occurrences, word, () => offsetsOf(word, this.text));
  }
}

function offsetsOf(word: string, text: string): number[] {
  const joins = (inner: number, outer: number): boolean =>
    isWordCode(text.charCodeAt(outer)) && isWordCode(text.charCodeAt(inner));
  const found: number[] = [];
  for (let at = word === '' ? -1 : text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) {
    if (!joins(at, at - 1) && !joins(at + word.length - 1, at + word.length)) found.push(at);
  }
  return found;
}

function ownLength({ piece: { start, end, inside } }: Segment): number {
  return end - start - (inside ? inside.end - inside.start : 0);
}

function declarationsIn(segments: readonly Segment[]): Declaration[] {
  return segments.flatMap(({ part }) => [...part.declarations.values()].flat()).sort((a, b) => a.start - b.start);
}
