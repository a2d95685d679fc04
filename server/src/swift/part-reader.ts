import type { Span } from '../text/location';
import type { Memo } from '../text/memo';
import { treeOf, workTime } from './grammar';
import { lowerAll, lowerBlock } from './lower-expression';
import { maskForIOS, type MaskedText } from './mask';
import { piecesOf, type Piece } from './outline';
import { child, childrenOfType, field, nameIn, spanOf, type Placement, type RawTree } from './raw-tree';
import { REPAIRS, respell } from './respell';
import type { ConditionalRegion, Import, Node } from './syntax';

export interface ParseLimits {
  /** For all that is parsed of one file. */
  readonly seconds: number;
  /** Of one statement, property or body. The grammar takes some 300 times a text's size in memory. */
  readonly kilobytes: number;
  /** Levels of the syntax tree. Each modifier of a chain takes two. */
  readonly nesting: number;
}

export const PARSE_LIMITS: ParseLimits = { seconds: 10, kilobytes: 1000, nesting: 800 };

/** The start of the one reason that another run may not meet. */
export const TOO_SLOW = 'parsing took more than';

export interface Outline {
  readonly pieces: readonly Piece[];
  readonly regions: readonly ConditionalRegion[];
}

/** What the grammar made of a piece without its inside, or of a body. */
export interface Part {
  readonly nodes: Node[];
  readonly damage: readonly Span[];
  readonly imports: readonly Import[];
  /** The limit that it passed. All of it is then damage. */
  readonly failure?: string;
}

export type Setting = 'file' | 'type' | 'body';

const WRAPPERS: Readonly<Record<Setting, readonly [string, string]>> = {
  file: ['', '\n'],
  type: ['enum W{', '\n}'],
  body: ['func w(){', '\n}'],
};

/**
 * Parses one file's parts, each by itself, so that a syntax error or a large file costs only the parts concerned.
 * They are kept as JSON, which a later run decodes only if it needs them, and which linking their nodes leaves alone.
 */
export class PartReader {
  private masked: MaskedText | undefined;
  private spentMs = 0;

  constructor(
    private readonly text: string,
    private readonly limits: ParseLimits,
    private readonly memo?: Memo,
  ) {}

  get mask(): MaskedText {
    return (this.masked ??= maskForIOS(this.text));
  }

  outline(): Outline {
    return this.recalled('outline', () => ({
      pieces: piecesOf(this.mask.shape, { start: 0, end: this.text.length }, 0),
      regions: this.mask.regions,
    }));
  }

  membersIn(inside: Span, depth: number): Piece[] {
    return this.recalled(`members at ${inside.start}`, () => piecesOf(this.mask.shape, inside, depth));
  }

  read(piece: Piece, setting: Setting): Part {
    const key = `${setting} at ${piece.start}`;
    const known = this.memo?.recall(key);
    if (typeof known === 'string') return JSON.parse(known) as Part;
    const began = workTime();
    const tree = this.parse(piece, setting);
    const part: Part =
      typeof tree === 'string'
        ? { nodes: [], damage: [spanOf(piece)], imports: [], failure: tree }
        : lowered(this.mask.code, tree, setting);
    this.spentMs += workTime() - began;
    if (part.failure === undefined) this.memo?.keep(key, JSON.stringify(part));
    return part;
  }

  private recalled<Answer>(key: string, ask: () => Answer): Answer {
    const known = this.memo?.recall(key);
    if (typeof known === 'string') return JSON.parse(known) as Answer;
    const answer = ask();
    this.memo?.keep(key, JSON.stringify(answer));
    return answer;
  }

  /** The tree, or why there is none. */
  private parse(piece: Piece, setting: Setting): RawTree | string {
    const { seconds, kilobytes, nesting } = this.limits;
    const { shape } = this.mask;
    const [before, after] = WRAPPERS[setting];
    const gap = piece.inside ?? { start: piece.end, end: piece.end };
    const text = before + shape.slice(piece.start, gap.start) + shape.slice(gap.end, piece.end) + after;
    if (text.length > kilobytes * 1000) return `one declaration in it is larger than ${kilobytes} kB`;
    const limits = { deadline: workTime() + seconds * 1000 - this.spentMs, nesting };
    const placement = placementOf(piece, gap, before.length);
    let spelling = respell(text);
    let tree = this.spentMs >= seconds * 1000 ? 'too slow' : treeOf(spelling, placement, limits);
    if (tree === 'too slow') return `${TOO_SLOW} ${seconds} seconds`;
    if (tree === 'too deep') return `its syntax is nested more than ${nesting} levels deep`;
    for (const [pattern, spell] of REPAIRS) {
      const damage: readonly Span[] = tree.damage;
      if (damage.length === 0) break;
      if (![...spelling.matchAll(pattern)].some(({ index }) => isNear(placement.startAt(index), damage))) continue;
      const repaired = spelling.replace(pattern, spell);
      const next = treeOf(repaired, placement, limits);
      if (typeof next !== 'string' && extentOf(next.damage) < extentOf(damage)) [spelling, tree] = [repaired, next];
    }
    return tree;
  }
}

/** The grammar marks an error where it gave up, which can be some lines from the cause. */
function isNear(offset: number, damage: readonly Span[]): boolean {
  return damage.some(({ start, end }) => start - 400 <= offset && offset <= end + 400);
}

function extentOf(damage: readonly Span[]): number {
  return damage.reduce((sum, { start, end }) => sum + end - start + 1, 0);
}

/** The wrapper's own tokens shrink to nothing at the piece's ends. */
function placementOf(piece: Span, gap: Span, wrapperLength: number): Placement {
  const shift = piece.start - wrapperLength;
  const [gapAt, gapLength] = [gap.start - shift, gap.end - gap.start];
  const within = (offset: number): number => Math.max(piece.start, Math.min(piece.end, offset));
  return {
    startAt: (offset) => within(offset + shift + (offset >= gapAt ? gapLength : 0)),
    endAt: (offset) => within(offset + shift + (offset > gapAt ? gapLength : 0)),
  };
}

function lowered(code: string, { root, damage }: RawTree, setting: Setting): Part {
  const imports = childrenOfType(root, 'import_declaration').map((line) => ({
    ...spanOf(line),
    module: nameIn(code, child(line, 'identifier')?.children[0] ?? line),
  }));
  const [wrapper, ...rest] = root.children;
  const braces = setting === 'file' || wrapper?.type === 'ERROR' ? undefined : field(wrapper, 'body');
  if (!braces) return { nodes: lowerAll(code, root.children).filter(({ start, end }) => start < end), damage, imports };
  const nodes = setting === 'body' ? lowerBlock(code, braces) : lowerAll(code, braces.children);
  return { nodes: [...nodes, ...lowerAll(code, rest)], damage, imports };
}
