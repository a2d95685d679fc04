import { rememberedOnce, type Program } from '../../program/program';
import { requestsOf } from '../mechanisms/all';
import type { Claim, Request } from '../mechanisms/mechanism';
import type { ScreenProperty } from '../screen-property';
import type { Showing } from '../screens/shown/showing';
import { parentsOf, showingsIn, surroundingsOf, viewsAroundStack } from '../screens/shown/tree';

/** A request that may be the one in force, or `undefined` for none. */
export type Possibility = Request | undefined;

interface Placed {
  readonly request: Request;
  readonly isAlways: boolean;
}

const placedRequests = rememberedOnce((program): ReadonlyMap<Showing, readonly Placed[]> => {
  const placed = new Map<Showing, Placed[]>();
  for (const request of requestsOf(program))
    for (const holder of request.claim().holders) {
      const { showings, isAlways } = surroundingsOf(program, holder);
      for (const showing of showings) placed.set(showing, [...(placed.get(showing) ?? []), { request, isAlways }]);
    }
  return placed;
});

/** Those that the screen's own views and controllers make, whatever becomes of them. */
export function requestsOn(program: Program, showing: Showing): Request[] {
  return [
    ...new Set(
      placedRequests(program)
        .get(showing)
        ?.map(({ request }) => request),
    ),
  ];
}

/** What may decide a property of each screen at one level: its own requests, those it inherits, and those left behind. */
export function possibilitiesIn(
  program: Program,
  property: ScreenProperty,
  level: Claim['level'],
): (showing: Showing) => readonly Possibility[] {
  const live = requestsOf(program).filter(
    (request) =>
      request.property === property && request.claim().level === level && request.outcome().verdict !== 'blocked',
  );
  if (live.length === 0) return () => [undefined];
  const lingering = live.filter((request) => request.claim().lingers);
  const placed = new Set([...placedRequests(program).values()].flat().map(({ request }) => request));
  const homeless = lingering.filter((request) => !placed.has(request));
  const atLaunch = homeless.filter((request) => request.claim().isAtLaunch && request.outcome().verdict === 'reaches');
  const ownOf = (showing: Showing): Placed[] =>
    placedRequests(program)
      .get(showing)
      ?.filter(({ request }) => live.includes(request)) ?? [];
  const known = new Map<Showing, readonly Possibility[]>();
  const inheritedBy = (showing: Showing): Possibility[] => {
    const hasOwnController = showing.host !== undefined || showing.shownBy === 'cover';
    if (showing.shownBy === 'root' || (level === 'controller' && hasOwnController)) return [undefined];
    const told = parentsOf(program, showing);
    const parents = told.length > 0 ? told : showingsIn(program).filter(({ shownBy }) => shownBy === 'root');
    const inherited = parents.flatMap((parent) =>
      given(parent).flatMap((request): Possibility[] => {
        const staying = request && (told.length > 0 ? stays(program, request, parent, showing) : 'maybe');
        return staying === 'maybe' ? [request, undefined] : [staying === 'yes' ? request : undefined];
      }),
    );
    return inherited.length > 0 ? inherited : [undefined];
  };
  const given = (showing: Showing): readonly Possibility[] => {
    const earlier = known.get(showing);
    if (earlier) return earlier;
    // Screens that show each other add nothing on the way round.
    known.set(showing, []);
    const own = ownOf(showing);
    const isSettled = own.some(
      ({ request, isAlways }) => isAlways && !request.claim().isOccasional && request.outcome().verdict === 'reaches',
    );
    const all = [...new Set([...own.map(({ request }) => request), ...(isSettled ? [] : inheritedBy(showing))])];
    known.set(showing, all);
    return all;
  };
  return (showing) => {
    const possible = given(showing);
    const isOwn = possible.every((each) => ownOf(showing).some(({ request }) => request === each));
    const leftBehind = isOwn ? [] : lingering.filter((each) => !atLaunch.includes(each));
    return [
      ...new Set([...possible.flatMap((each) => (!each && atLaunch.length > 0 ? atLaunch : [each])), ...leftBehind]),
    ];
  };
}

/** Whether what is in force on a screen still is once it shows another. */
function stays(program: Program, request: Request, parent: Showing, child: Showing): 'yes' | 'no' | 'maybe' {
  const { holders, lingers, level } = request.claim();
  if (lingers || child.shownBy === 'tab') return 'yes';
  // Reports differ on whether the presenter of a cover disappears.
  if (child.shownBy !== 'push') return child.shownBy === 'cover' ? 'maybe' : 'no';
  if (!requestsOn(program, parent).includes(request)) return 'yes';
  const around = child.site && !child.host ? viewsAroundStack(program, child.site) : undefined;
  if (holders.some((holder) => around?.has(holder))) return 'yes';
  return level === 'app' ? 'no' : 'maybe';
}
