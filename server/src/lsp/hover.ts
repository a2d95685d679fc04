import type * as lsp from 'vscode-languageserver';
import type { AppTrace, UseTrace } from '../engine/trace';
import type { Hop } from '../flow/hop';
import { DEVICE_FAMILIES, spellMask } from '../project/orientation';
import type { Location } from '../text/location';
import { capitalised } from '../text/prose';
import { HOP_MARKS, VERDICT_STATES } from './marks';
import type { Markup } from './markup';
import { EDITOR_COMMANDS } from './protocol';
import { FAMILY_NAMES } from './screen-words';

/** More hops than this push the rest of the hover out of sight. */
const MOST_HOPS = 6;

export interface Spot {
  readonly file: string;
  readonly offset: number;
}

export interface HoverSpot extends Spot {
  /** The client shows a finding's message and hops in the same small window, which leaves room for a summary only. */
  readonly isBelowFinding: boolean;
}

/** The way up from the use at `spot`, once for each app that compiles it. */
export function hoverAt(apps: readonly AppTrace[], spot: HoverSpot, markup: Markup): lsp.Hover | null {
  const found = apps.flatMap(({ target, uses }) =>
    uses.filter(({ location }) => touches(location, spot)).map((use) => ({ target, use })),
  );
  const [first] = found;
  if (!first) return null;
  const isShared = found.some(({ target }) => target !== first.target);
  const sections = found.map(({ target, use }) => {
    const verdict = verdictOf(use, markup) + (isShared ? ` in ${markup.text(target)}` : '');
    const picture = markup.command('Show the whole way', EDITOR_COMMANDS.showFlow, use.location);
    const heading = [verdict, ...orientationsOf(use, markup), ...(picture ? [picture] : [])].join(' · ');
    // With no picture to turn to, the hover is the only place for the whole way.
    const hops = picture ? shortened(use.hops) : use.hops;
    const body =
      spot.isBelowFinding && use.verdict !== 'reaches'
        ? [hops.map((hop) => (hop ? summariseHop(hop, markup) : '…')).join(' → ')]
        : [markup.text(use.explanation), markup.lines(hops.map((hop) => (hop ? describeHop(hop, markup) : '…')))];
    return [heading, ...body].filter((paragraph) => paragraph !== '').join('\n\n');
  });
  return markup.hover(sections, first.use.location);
}

export function touches({ file, start, end }: Location, spot: Spot): boolean {
  return file === spot.file && start <= spot.offset && spot.offset <= end;
}

function verdictOf({ verdict, headline }: UseTrace, markup: Markup): string {
  return markup.strong(`${HOP_MARKS[VERDICT_STATES[verdict]]} ${markup.text(capitalised(headline))}`);
}

function orientationsOf({ orientations }: UseTrace, markup: Markup): string[] {
  return DEVICE_FAMILIES.flatMap((family) => {
    const mask = orientations[family];
    if (!mask) return [];
    return `${FAMILY_NAMES[family]}: ${mask.length > 0 ? markup.code(spellMask(mask)) : 'no orientation'}`;
  });
}

/** Keeps both ends, and the first hop that fails with the one before it. Undefined stands for a stretch left out. */
function shortened(hops: readonly Hop[]): (Hop | undefined)[] {
  if (hops.length <= MOST_HOPS) return [...hops];
  const broken = hops.findIndex(({ state }) => state === 'broken');
  const failing = broken >= 0 ? broken : hops.findIndex(({ state }) => state === 'unknown');
  const centre = failing >= 0 ? failing : hops.length - 2;
  const kept = new Set([0, centre - 1, centre, hops.length - 1]);
  return hops.flatMap((hop, index) => (kept.has(index) ? [hop] : kept.has(index - 1) ? [undefined] : []));
}

function summariseHop({ name, location, state }: Hop, markup: Markup): string {
  const link = markup.link(name, location);
  return state === 'holds' ? link : markup.strong(`${HOP_MARKS[state]} ${link}`);
}

/** The hop's name is the link: where its message has it as a word, or else in front. */
function describeHop(hop: Hop, markup: Markup): string {
  let clause = markup.text(hop.message);
  if (hop.location) {
    const spaced = (text: string): string => ` ${text} `.replace(/[,.:'’]/g, ' ');
    const words = spaced(hop.message);
    const name = [hop.name, hop.name.toLowerCase()].find((spelling) => words.includes(spaced(spelling)));
    if (name === undefined) clause = `${markup.link(hop.name, hop.location)}: ${clause}`;
    else {
      const at = words.indexOf(spaced(name));
      const [before, after] = [hop.message.slice(0, at), hop.message.slice(at + name.length)];
      clause = markup.text(before) + markup.link(name, hop.location) + markup.text(after);
    }
  }
  return `${HOP_MARKS[hop.state]} ${hop.state === 'broken' ? markup.strong(clause) : clause}`;
}
