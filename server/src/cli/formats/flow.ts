import type { AppTrace, UseTrace } from '../../engine/trace';
import type { Hop } from '../../flow/hop';
import { DEVICE_FAMILIES, spellMask } from '../../project/orientation';
import type { Location } from '../../text/location';
import type { Places } from '../places';
import { counted, harmless, harmlessLines, type Colours } from '../terminal';
import { jsonLines } from './results';
import { screenTable } from './screen-table';

const FAMILY_NAMES = { iphone: 'iPhone', ipad: 'iPad' } as const;
const STATE_OF_VERDICT = { reaches: 'holds', blocked: 'broken', unknown: 'unknown' } as const;
const MARKS = { holds: '✓', broken: '✗', unknown: '?' } as const;
const COLOUR_OF = { holds: 'green', broken: 'red', unknown: 'yellow' } as const;

export function flowAsTree(apps: readonly AppTrace[], places: Places, colours: Colours): string[] {
  if (apps.length === 0) return ['No iOS app was found.'];
  const mark = (state: Hop['state']): string => colours[COLOUR_OF[state]](MARKS[state]);
  const at = (location: Location | undefined): string => (location ? `  ${colours.dim(places.cite(location))}` : '');
  const branches = (hops: readonly Hop[]): string[] =>
    hops.map(({ state, message, location }, index) => {
      const branch = colours.dim(index === hops.length - 1 ? '└─' : '├─');
      return `  ${branch} ${mark(state)} ${harmless(message)}${at(location)}`;
    });
  const describe = (use: UseTrace): string[] => [
    '',
    `${mark(STATE_OF_VERDICT[use.verdict])} ${colours.bold(harmless(use.label))}: ${harmless(use.headline)}${at(use.location)}`,
    `  ${harmlessLines(use.explanation, '  ')}`,
    ...DEVICE_FAMILIES.flatMap((family) => {
      const mask = use.orientations[family];
      return mask ? `  On ${FAMILY_NAMES[family]}, the screen allows ${spellMask(mask)}.` : [];
    }),
    ...branches(use.hops),
  ];
  return apps.flatMap(({ target, root, uses, controllers, screens }, index) => [
    ...(index > 0 ? [''] : []),
    `${colours.bold(harmless(target))}: ${uses.length === 0 ? 'no requests' : counted(uses.length, 'request')}`,
    ...controllers.map(
      ({ name, requests, location }) =>
        `  ${harmless(name)} hears ${counted(requests.length, 'request')}${at(location)}`,
    ),
    ...(uses.length === 0 ? branches(root) : uses.flatMap(describe)),
    ...screenTable(screens(), places, colours),
  ]);
}

export function flowAsJson(apps: readonly AppTrace[], places: Places): string[] {
  const located = <Item extends { location?: Location }>({ location, ...rest }: Item): object => ({
    ...rest,
    ...(location && places.point(location)),
  });
  return jsonLines({
    version: 1,
    apps: apps.map(({ target, root, uses, controllers, screens }) => ({
      target,
      root: root.map(located),
      uses: uses.map(({ hops, ...use }) => ({ ...located(use), hops: hops.map(located) })),
      controllers: controllers.map(({ requests, ...controller }) => ({
        ...located(controller),
        requests: requests.map((request) => places.point(request)),
      })),
      screens: screens().map(
        ({ name, location, shownBy, shownFrom, orientations, homeIndicator, isBroken, decidedBy }) => ({
          ...located({ name, location, shownBy, shownFrom, orientations, homeIndicator, isBroken }),
          decidedBy: decidedBy.map(located),
        }),
      ),
    })),
  });
}

/** Arrows run the way a preference does: from the use up to the entry point. */
export function flowAsMermaid(apps: readonly AppTrace[], places: Places): string[] {
  return [
    'flowchart BT',
    ...apps.flatMap((app, index) => [
      `  subgraph app${index}["${mermaidText(app.target)}"]`,
      ...statementsOf(app, `app${index}`, places).map((statement) => `    ${statement}`),
      '  end',
    ]),
    '  classDef broken stroke:#d1242f,stroke-width:3px',
    '  classDef unknown stroke-dasharray:4 4',
  ];
}

const ARROWS = { holds: '-->', broken: '--x', unknown: '-.->' } as const;

function statementsOf({ root, uses }: AppTrace, prefix: string, places: Places): string[] {
  const ids = new Map<string, string>();
  const statements = new Set<string>();
  const idOf = (kind: string, name: string, state: Hop['state'], location: Location | undefined): string => {
    const key = JSON.stringify([kind, name, state, location?.file, location?.start]);
    const id = ids.get(key) ?? `${prefix}_${ids.size}`;
    ids.set(key, id);
    const title = state === 'holds' ? name : `${MARKS[state]} ${name}`;
    const detail = location ? `${location.file.replace(/.*\//s, '')}:${places.rangeOf(location).line}` : kind;
    const label = `"${mermaidText(title)}<br/>${mermaidText(detail)}"`;
    const shape = kind === 'use' ? `([${label}])` : kind === 'boundary' ? `{{${label}}}` : `[${label}]`;
    statements.add(`${id}${shape}${state === 'holds' ? '' : `:::${state}`}`);
    return id;
  };
  const connect = (start: string | undefined, hops: readonly Hop[]): void => {
    let from = start;
    for (const { kind, name, state, location } of hops) {
      const to = idOf(kind, name, state, location);
      if (from !== undefined && from !== to) statements.add(`${from} ${ARROWS[state]} ${to}`);
      from = to;
    }
  };
  for (const use of uses) connect(idOf('use', use.label, STATE_OF_VERDICT[use.verdict], use.location), use.hops);
  if (uses.length === 0) connect(undefined, root);
  return [...statements];
}

function mermaidText(text: string): string {
  return harmless(text).replace(/["#&<>`%$\\]/g, (character) => `#${character.charCodeAt(0)};`);
}
