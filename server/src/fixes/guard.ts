import { familiesOf } from '../flow/launch/app-mask';
import { requestsOf } from '../flow/mechanisms/all';
import type { Request } from '../flow/mechanisms/mechanism';
import { screensOf, type Screen } from '../flow/outcome/screens';
import type { Program } from '../program/program';
import { ownerOf } from '../program/types';
import { placeOf } from '../swift/place';
import { focusOf, nameOf, sourceOf } from '../swift/walk';
import { Draft, type FileChange } from '../text/draft';
import { overlap, type Location } from '../text/location';
import { kept } from '../text/memo';
import { refusalOf } from '../text/refusal';
import type { App } from './app';
import type { Fix, FixOutcome } from './fix';
import { changesInWords, effectBetween, idOf, type ScreenChange, type ScreenEffect } from './screen-changes';

/** The finding that a fix is for. */
export interface Subject {
  readonly location: Location;
  readonly related?: readonly { readonly location: Location }[];
}

/** The fix, in the app as another fix would leave it, for a second fault of the request at `location`. */
export type FollowUp = (after: App, location: Location) => Fix | undefined;

interface Blocked {
  readonly location: Location;
  readonly reason: string;
}

interface Comparison {
  readonly effect: ScreenEffect;
  /** The changes to screens that hold no request which the fix has set to work. */
  readonly unasked: readonly ScreenChange[];
  /** By name, the requests that are blocked no less often than before. */
  readonly stillBlocked: ReadonlyMap<string, Blocked>;
  /** A request that was not blocked, or a new one, that would be. */
  readonly harmed: Blocked | undefined;
}

/** What one analysis of the app after a fix tells. */
interface Trial {
  readonly refusal?: string;
  /** Undefined for a safe fix. */
  readonly comparison?: Comparison;
}

/** Findings with one cause share their fix, and so its trial. That is plain data, and keeps no second app alive. */
const trials = new WeakMap<readonly FileChange[], Trial>();

export function passesOwnCheck(app: App, fix: FixOutcome): boolean {
  return fix.kind === 'ready' && (!fix.verify || trialOf(app, fix).refusal === undefined);
}

/** For a list too long to try out. */
export function untried(fix: Fix): Fix {
  return { ...fix, verify: undefined, isUntried: needsTrial(fix) };
}

/**
 * Works out the screens before and after a fix that changes what the app does. It is refused where it leaves its request
 * blocked, blocks another, or changes a screen that did not ask. Otherwise it comes back with its effect.
 */
export function guarded(app: App, planned: FixOutcome, subject?: Subject, followUp?: FollowUp): FixOutcome {
  if (planned.kind === 'refused') return planned;
  const fix = { ...planned, verify: undefined };
  const { program } = app;
  const refused = (...reasons: (string | undefined)[]): FixOutcome => ({
    kind: 'refused',
    title: fix.title,
    reason: reasons.filter(Boolean).join(' '),
  });
  const { refusal, comparison } = trialOf(app, planned);
  if (refusal !== undefined) return refused(refusal);
  if (!comparison) return fix;
  const { effect, unasked, stillBlocked, harmed } = comparison;

  const own = requestsAt(program, subject ? [subject] : []);
  const blocked = (own.length > 0 ? own : requestsAt(program, subject?.related ?? [])).filter(isBlocked);
  const [left, ...more] = blocked.map((request) => stillBlocked.get(identityOf(program, request)));
  if (left && more.every(Boolean)) {
    const after = followUp && appAfter(app, fix);
    const next = after && followUp(after, left.location);
    return next ? guarded(app, inTurn(app, fix, next), subject) : refused('That alone would not do.', left.reason);
  }
  if (harmed) return refused(harmed.reason);
  const ownScreens = new Set(
    screensOf(program)
      .filter((screen) => holdsAny(screen, own))
      .map(idOf),
  );
  const others = fix.isForEveryScreen ? [] : unasked.filter(({ id }) => !ownScreens.has(id));
  if (others.length > 0)
    return refused('It would change other screens too.', changesInWords(others, effect.families), fix.byHand);
  return screensOf(program).length > 0 ? { ...fix, effect } : fix;
}

function needsTrial({ changes, safety, verify }: Fix): boolean {
  return changes.length > 0 && (safety === 'unsafe' || verify !== undefined);
}

function trialOf(app: App, fix: Fix): Trial {
  return kept(trials, fix.changes, () => (needsTrial(fix) ? tryOut(app, fix) : {}));
}

function tryOut(app: App, fix: Fix): Trial {
  const after = appAfter(app, fix);
  if (!after) return { refusal: `${app.program.target.name} could no longer be read afterwards.` };
  const refusal = refusalOf(() => fix.verify?.(after));
  if (refusal !== undefined) return { refusal };
  return fix.safety === 'safe' ? {} : { comparison: compare(app.program, after.program) };
}

function draftOf({ program }: App, changes: readonly FileChange[]): Draft {
  const draft = new Draft(program.files);
  for (const { file, after } of changes) draft.write(file, after);
  return draft;
}

function appAfter(app: App, { changes }: Fix): App | undefined {
  return app.in(draftOf(app, changes));
}

/** Two fixes as one, for a request with two faults. */
function inTurn(app: App, first: Fix, second: Fix): Fix {
  return {
    ...first,
    changes: draftOf(app, [...first.changes, ...second.changes]).changes(),
    notes: [
      ...new Set([
        `That alone would not do, so it includes the fix “${second.title}”.`,
        ...first.notes,
        ...second.notes,
      ]),
    ],
    isForEveryScreen: first.isForEveryScreen || second.isForEveryScreen,
  };
}

function requestsAt(program: Program, places: readonly { readonly location: Location }[]): Request[] {
  return requestsOf(program).filter(({ node }) => places.some(({ location }) => overlap(focusOf(node), location)));
}

function compare(before: Program, after: Program): Comparison {
  const [old, current] = [byName(before), byName(after)];
  const gain = (name: string, test: (request: Request) => boolean): number =>
    (current.get(name) ?? []).filter(test).length - (old.get(name) ?? []).filter(test).length;
  const reaches = (request: Request): boolean => request.outcome().verdict === 'reaches';
  const cured = [...current].flatMap(([name, requests]) =>
    gain(name, reaches) > 0 || gain(name, (each) => !isBlocked(each)) > 0 ? requests : [],
  );
  const blocked = [...current].flatMap(([name, requests]) => {
    const request = requests.find(isBlocked);
    return request && gain(name, isBlocked) >= 0 ? { name, request } : [];
  });
  const harmed = blocked.find(({ name }) => gain(name, isBlocked) > 0)?.request;
  const effect = effectBetween(screensOf(before), screensOf(after), familiesOf(before));
  const asking = new Set(
    screensOf(after)
      .filter((screen) => holdsAny(screen, cured))
      .map(idOf),
  );
  const described = ({ label, node, outcome }: Request): Blocked => ({
    location: focusOf(node),
    reason: `${label} (${placeOf(node, 'path')}) would be blocked. ${outcome().explanation}`,
  });
  return {
    effect,
    unasked: effect.changes.filter((change) => change.before && change.after && !asking.has(change.id)),
    stillBlocked: new Map(blocked.map(({ name, request }) => [name, described(request)])),
    harmed: harmed && described(harmed),
  };
}

/** What stays the same about a request while a fix moves it, or changes its mechanism or an override's value. */
function identityOf(program: Program, { node, label, property }: Request): string {
  if (node.kind === 'assignment') return `${property} ${nameOf(node.target)} ${sourceOf(node.value)}`;
  const isDeclared = node.kind === 'variable' || node.kind === 'function';
  return `${property} ${isDeclared ? ownerOf(program, node)?.name : label}`;
}

function byName(program: Program): Map<string, Request[]> {
  const groups = new Map<string, Request[]>();
  for (const request of requestsOf(program)) {
    const name = identityOf(program, request);
    groups.set(name, [...(groups.get(name) ?? []), request]);
  }
  return groups;
}

/** Its own, and those that it inherits. */
function holdsAny(screen: Screen, requests: readonly Request[]): boolean {
  return requests.some(
    (request) =>
      screen.requests.includes(request) ||
      screen.decidedBy.some(({ location }) => overlap(location, focusOf(request.node))),
  );
}

function isBlocked(request: Request): boolean {
  return request.outcome().verdict === 'blocked';
}
