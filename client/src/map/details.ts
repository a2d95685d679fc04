import type { Location } from 'vscode-languageclient';
import type { MapScreen } from '../../../server/src/lsp/screen-map';
import { factsOf, howShown } from '../../../server/src/lsp/screen-words';
import { element } from '../page/elements';

const HINT = 'A click or Enter opens a screen’s source. The arrow keys move, and Tab goes on to what decides it.';

/** What is known of the selected screen, with a link to each thing that decides it. */
export function detailsOf(screen: MapScreen | undefined, open: (location: Location) => void): HTMLElement[] {
  if (!screen) return [element('p', 'muted', HINT)];
  const reasons = screen.reasons.map(({ location, place, message, isBlocked }) => {
    const link = element('button', 'link', place);
    link.onclick = () => open(location);
    return element('li', '', ...(isBlocked ? [element('span', 'broken mark', '✗ ')] : []), link, message);
  });
  return [
    element('p', '', element('strong', '', screen.name), element('span', 'muted place', howShown(screen))),
    element('p', '', factsOf(screen).join(' · ')),
    element('ul', 'reasons', ...reasons),
  ];
}
