// The script of the Screens panel.
import type { Location } from 'vscode-languageclient';
import type { MapScreen, ScreenMap } from '../../../server/src/lsp/screen-map';
import { FAMILY_NAMES } from '../../../server/src/lsp/screen-words';
import { DEVICE_FAMILIES, type DeviceFamily } from '../../../server/src/project/orientation';
import { element } from '../page/elements';
import { connect, isSamePlace } from '../page/host';
import { count } from '../wording';
import { forestOf } from './branches';
import { Choice } from './choice';
import { detailsOf } from './details';
import { GROUP_NAMES, isIn, type Group } from './groups';
import { Tiles } from './tiles';

interface ViewState {
  readonly family?: DeviceFamily;
  readonly group: Group;
  readonly search: string;
  readonly selected?: string;
}

const main = element('main', '', element('p', 'notice', 'Looking for screens…'));
const details = element('footer', '');
const search = element('input', 'search');
const groups = new Choice('Show', GROUP_NAMES, (group) => narrow({ group }));
const families = new Choice('Device', FAMILY_NAMES, (family) => narrow({ family }));
const host = connect<ScreenMap, ViewState>(
  { group: 'all', search: '' },
  {
    changed: draw,
    select,
    failed: () =>
      main.replaceChildren(element('p', 'notice', 'The screens could not be found. “Rootward: Show Log” says why.')),
  },
);
let tiles: Tiles | undefined;

Object.assign(search, {
  type: 'search',
  placeholder: 'Find a screen',
  ariaLabel: 'Find a screen',
  value: host.state.search,
});
search.oninput = () => narrow({ search: search.value });
main.ariaLabel = 'Screens. Arrow keys move, Enter opens the source.';
details.ariaLabel = 'The selected screen';
document.body.append(element('header', '', groups.row, element('div', 'tools', search, families.row)), main, details);

function allScreens(): MapScreen[] {
  return host.apps?.flatMap(({ screens }) => screens) ?? [];
}

function narrow(change: Partial<ViewState>): void {
  host.remember(change);
  draw();
  main.scrollTo(0, 0);
}

function draw(): void {
  if (!host.apps) return;
  const screens = allScreens();
  const known = DEVICE_FAMILIES.filter((it) => screens.some((screen) => screen.families.includes(it)));
  const family = known.find((it) => it === host.state.family) ?? known[0] ?? 'iphone';
  families.show(family);
  families.row.hidden = known.length < 2;
  groups.show(host.state.group, (group) => screens.filter((screen) => isIn(group, screen, family)).length);

  const hadFocus = document.hasFocus() && main.contains(document.activeElement);
  const { scrollTop } = main;
  const fresh = (tiles = new Tiles(family, {
    open: ({ location }) => host.open(location),
    focused: ({ id }) => {
      host.remember({ selected: id });
      showSelected();
    },
  }));
  main.replaceChildren(...host.apps.map((app) => sectionOf(app, fresh, family)));
  if (host.apps.length === 0) main.append(element('p', 'notice', 'Rootward found no iOS app in this workspace.'));
  main.scrollTo(0, scrollTop);
  showSelected();
  if (hadFocus && host.state.selected) fresh.focus(host.state.selected, { preventScroll: true });
}

function sectionOf({ target, screens }: ScreenMap, into: Tiles, family: DeviceFamily): HTMLElement {
  const { group } = host.state;
  const text = host.state.search.trim().toLowerCase();
  const matching = screens.filter((it) => isIn(group, it, family) && it.name.toLowerCase().includes(text));
  const isNarrowed = matching.length < screens.length;
  const tally = (isNarrowed ? `${matching.length} of ` : '') + count(screens.length, 'screen');
  const section = element(
    'section',
    '',
    element('div', 'heading', element('h2', '', target), element('span', 'muted', tally)),
  );
  if (screens.length === 0) section.append(element('p', 'muted', 'Its first screen was not found.'));
  else if (isNarrowed) section.append(into.grid(matching));
  else {
    const { rooted, loose } = forestOf(screens);
    section.append(...into.tree(rooted));
    if (rooted.length > 0 && loose.length > 0) section.append(element('h3', '', 'Shown from elsewhere'));
    section.append(...into.tree(loose));
  }
  return section;
}

function select(location: Location): void {
  const screen = allScreens().find((it) => isSamePlace(it.location, location));
  if (!screen) return;
  search.value = '';
  narrow({ group: 'all', search: '', selected: screen.id });
  tiles?.focus(screen.id);
}

function showSelected(): void {
  const { selected } = host.state;
  tiles?.select(selected);
  details.replaceChildren(
    ...detailsOf(
      allScreens().find(({ id }) => id === selected),
      (location) => host.open(location),
    ),
  );
}
