import type * as lsp from 'vscode-languageserver';
import type { AppTrace } from '../engine/trace';
import { touches, type Spot } from './hover';
import { HOP_MARKS } from './marks';
import type { Markup } from './markup';
import { EDITOR_COMMANDS } from './protocol';
import { factsOf, howShown, reasonsOf } from './screen-words';

/** Working out an app's screens is too slow for every hover, and only a type's declaration can be one. */
export function mayDeclareScreen(lineUpToSpot: string): boolean {
  return /\b(struct|class|enum)\s+\S*$/.test(lineUpToSpot);
}

/** What the screen declared at `spot` allows, once for each app that shows it. */
export function screenHoverAt(apps: readonly AppTrace[], spot: Spot, markup: Markup): lsp.Hover | null {
  const found = apps.flatMap(({ target, screens }) =>
    screens()
      .filter(({ location }) => touches(location, spot))
      .map((screen) => ({ target, screen })),
  );
  const [first] = found;
  if (!first) return null;
  const isShared = found.some(({ target }) => target !== first.target);
  const sections = found.map(({ target, screen }) => {
    const title = markup.strong(screen.isBroken ? `${HOP_MARKS.broken} Broken screen` : 'Screen');
    const map = markup.command('Show on the map', EDITOR_COMMANDS.showScreens, screen.location);
    const heading = [title + (isShared ? ` in ${markup.text(target)}` : ''), markup.text(howShown(screen)), map];
    const reasons = reasonsOf(screen).map(
      ({ location, message, isBlocked }) =>
        `${isBlocked ? `${HOP_MARKS.broken} ` : ''}${markup.place(location)} ${markup.text(message)}`,
    );
    const paragraphs = [heading.filter(Boolean).join(' · '), factsOf(screen).join(' · '), markup.lines(reasons)];
    return paragraphs.filter(Boolean).join('\n\n');
  });
  return markup.hover(sections, first.screen.location);
}
