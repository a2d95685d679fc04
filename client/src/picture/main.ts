// The script of the Request Flow panel.
import type { Location } from 'vscode-languageclient';
import type { FlowGraph, FlowNode } from '../../../server/src/lsp/flow-graph';
import { HOP_MARKS } from '../../../server/src/lsp/marks';
import { element, svgElement } from '../page/elements';
import { connect, isSamePlace } from '../page/host';
import { count } from '../wording';
import { AppPicture } from './app-picture';
import { problemsIn } from './layout';

interface ViewState {
  readonly problemsOnly: boolean;
  readonly selected?: { readonly app: number; readonly node: string };
}

const HINT = 'Point at a box, or move with the arrow keys, to read about it. A click or Enter opens its source.';
const VERDICTS = { broken: 'blocked', unknown: 'unknown', holds: 'working' } as const;
const LEGEND = { holds: 'open', broken: 'cut off', unknown: 'unknown' } as const;

const filter = element('input', '');
const main = element('main', '', element('p', 'notice', 'Tracing…'));
const details = element('footer', '');
const host = connect<FlowGraph, ViewState>(
  { problemsOnly: false },
  {
    changed: draw,
    select,
    failed: () =>
      main.replaceChildren(element('p', 'notice', 'The flow could not be traced. “Rootward: Show Log” says why.')),
  },
);
let pictures: AppPicture[] = [];

filter.type = 'checkbox';
filter.checked = host.state.problemsOnly;
filter.onchange = () => {
  host.remember({ problemsOnly: filter.checked });
  draw();
  main.scrollTo(0, 0);
};
document.body.append(element('header', '', legend(), element('label', '', filter, 'Only problems')), main, details);
describe(undefined);

window.addEventListener('resize', draw);

function draw(): void {
  const { apps: graphs, state } = host;
  if (!graphs) return;
  const hadFocus = document.hasFocus() && main.contains(document.activeElement);
  const { scrollLeft, scrollTop } = main;
  pictures = graphs.map((graph, app) => pictureOf(state.problemsOnly ? problemsIn(graph) : graph, app));
  main.replaceChildren(...graphs.map((graph, app) => sectionOf(graph, pictures[app])));
  if (graphs.length === 0) main.append(element('p', 'notice', 'Rootward found no iOS app in this workspace.'));
  for (const picture of pictures) if (picture.canvas.isConnected) picture.layOut(main.clientWidth);
  main.scrollTo(scrollLeft, scrollTop);
  if (hadFocus && state.selected) pictures[state.selected.app]?.focus(state.selected.node, { preventScroll: true });
  attendToSelected();
}

function pictureOf(graph: FlowGraph, app: number): AppPicture {
  return new AppPicture(graph, {
    open: ({ location }) => location && host.open(location),
    focused: ({ id }) => {
      host.remember({ selected: { app, node: id } });
      attendToSelected();
    },
    pointedAt: (node) => (node ? attend(app, node) : attendToSelected()),
  });
}

function sectionOf(graph: FlowGraph, picture: AppPicture | undefined): HTMLElement {
  const uses = graph.nodes.filter(({ kind }) => kind === 'use');
  const tallies = (['broken', 'unknown', 'holds'] as const).flatMap((verdict) => {
    const amount = uses.filter((use) => use.state === verdict).length;
    const mark = element('span', 'mark', HOP_MARKS[verdict]);
    return amount > 0 ? [element('span', `tally ${verdict}`, mark, `${amount} ${VERDICTS[verdict]}`)] : [];
  });
  const total = element('span', 'tally', uses.length > 0 ? count(uses.length, 'request') : 'No requests');
  const heading = element('div', 'heading', element('h2', '', graph.target), total, ...tallies);
  const nothing = element('p', 'notice', host.state.problemsOnly ? 'No problems.' : 'Its entry point was not found.');
  return element('section', '', heading, picture?.graph.nodes.length ? picture.canvas : nothing);
}

function select(place: Location): void {
  const isThere = ({ location }: FlowNode): boolean => isSamePlace(location, place);
  if (host.state.problemsOnly && !pictures.some(({ graph }) => graph.nodes.some(isThere))) filter.click();
  const app = pictures.findIndex(({ graph }) => graph.nodes.some(isThere));
  const node = pictures[app]?.graph.nodes.find(isThere);
  if (!node) return;
  host.remember({ selected: { app, node: node.id } });
  pictures[app]?.focus(node.id);
  attendToSelected();
}

function attendToSelected(): void {
  const { app = -1, node } = host.state.selected ?? {};
  attend(
    app,
    pictures[app]?.graph.nodes.find(({ id }) => id === node),
  );
}

function attend(app: number, node: FlowNode | undefined): void {
  pictures.forEach((picture, index) => picture.highlight(index === app ? node : undefined));
  describe(node);
}

function describe(node: FlowNode | undefined): void {
  if (!node) return details.replaceChildren(element('p', 'muted', HINT));
  const title = element('p', '', element('strong', '', node.name), element('span', 'muted place', node.place ?? ''));
  details.replaceChildren(title, element('p', '', node.message));
}

function legend(): HTMLElement {
  const entries = Object.entries(LEGEND).map(([edgeState, meaning]) => {
    const line = svgElement('path', { class: `edge ${edgeState}`, d: 'M1,4H23' });
    return element('li', '', svgElement('svg', { width: 24, height: 8, 'aria-hidden': 'true' }, line), meaning);
  });
  return element('ul', 'legend', ...entries);
}
