import { rememberedOnce, type Program } from '../../program/program';
import { ownerOf } from '../../program/types';
import { mayChangeUnseen } from '../../program/writes';
import { intersect, spellMask, type DeviceFamily } from '../../project/orientation';
import { focusOf, nameLocation } from '../../swift/walk';
import { compareLocations, type Location } from '../../text/location';
import { capitalised } from '../../text/prose';
import { onlyValue, type Mask } from '../device-values';
import { familiesOf, lockableFamilies, startingLimit } from '../launch/app-mask';
import { maskMethods } from '../mask-methods';
import { locksIn } from '../mechanisms/delegate-lock/locks';
import type { Request } from '../mechanisms/mechanism';
import type { ScreenProperty } from '../screen-property';
import { orientationsIn, type ScreenValue } from '../screen-values';
import type { Showing, ShownBy } from '../screens/shown/showing';
import { parentsOf, showingsIn } from '../screens/shown/tree';
import { possibilitiesIn, requestsOn, type Possibility } from './claims-in-force';
import { answerersOf, valueOfAnswerer } from './controller-values';
import { DEVICE_NAMES } from './limits';
import { onEachFamily } from './orientations';
import type { Outcome } from './outcome';

/** What a user gets on a view or controller that can fill the window. */
export interface Screen {
  readonly name: string;
  readonly location: Location;
  readonly shownBy: ShownBy;
  /** The names of the screens that show it. */
  readonly shownFrom: readonly string[];
  /** A device is left out where it is unknown. */
  readonly orientations: Outcome['orientations'];
  /** For such a device, each mask that the screen may have as state goes, where all of them are known. */
  readonly choices: Partial<Record<DeviceFamily, readonly Mask[]>>;
  readonly homeIndicator: 'visible' | 'hidden' | 'unknown';
  readonly decidedBy: readonly Decider[];
  /** Those that its own views and controllers make, whatever becomes of them. */
  readonly requests: readonly Request[];
}

export interface Decider {
  readonly location: Location;
  readonly message: string;
}

type Result = Pick<Screen, 'orientations' | 'choices' | 'homeIndicator' | 'decidedBy'>;

const ORDER: readonly ShownBy[] = ['root', 'tab', 'push', 'cover', 'presentation'];
const IN_PLACE = { root: 'Root', tab: 'Tab', push: 'Destination', cover: 'Cover', presentation: 'Presented view' };

/** One that is shown in several places is listed once for each way and result. */
export const screensOf = rememberedOnce((program): readonly Screen[] => {
  const showings = showingsIn(program).toSorted(
    (a, b) =>
      ORDER.indexOf(a.shownBy) - ORDER.indexOf(b.shownBy) ||
      compareLocations(nameLocation(a.spine.at(-1) ?? a.node), nameLocation(b.spine.at(-1) ?? b.node)),
  );
  const [names, resultOf] = [namesOf(program, showings), resultsIn(program, showings)];
  const screens = new Map<string, Screen>();
  for (const showing of showings) {
    const { shownBy, node } = showing;
    const [location, result] = [nameLocation(node), resultOf(showing)];
    const key = JSON.stringify([location, shownBy, result.orientations, result.choices, result.homeIndicator]);
    const twin = screens.get(key);
    const parents = parentsOf(program, showing).flatMap((parent) => names.get(parent) ?? []);
    screens.set(key, {
      name: names.get(showing) ?? '',
      location,
      shownBy,
      shownFrom: [...new Set([...(twin?.shownFrom ?? []), ...parents])],
      ...result,
      decidedBy: distinct([...(twin?.decidedBy ?? []), ...result.decidedBy]),
      requests: [...new Set([...(twin?.requests ?? []), ...requestsOn(program, showing)])],
    });
  }
  return [...screens.values()];
});

/** A view that is written in place has no type, and goes by how and where it is shown: "Tab 2 in HomeView". */
function namesOf(program: Program, showings: readonly Showing[]): Map<Showing, string> {
  const counts = new Map<string, number>();
  return new Map(
    showings.map((showing) => {
      const { type, node, shownBy } = showing;
      if (type) return [showing, type.name];
      const place = `in ${ownerOf(program, node)?.name ?? 'the app'}`;
      const count = (counts.get(shownBy + place) ?? 0) + 1;
      counts.set(shownBy + place, count);
      return [showing, [IN_PLACE[shownBy], ...(count > 1 ? [count] : []), place].join(' ')];
    }),
  );
}

function resultsIn(program: Program, showings: readonly Showing[]): (showing: Showing) => Result {
  const locksOn = possibilitiesIn(program, 'orientations', 'app');
  const masksOn = possibilitiesIn(program, 'orientations', 'controller');
  const indicatorsOn = possibilitiesIn(program, 'home-indicator', 'controller');
  const tabs = new Map<Showing, Showing[]>();
  for (const tab of showings.filter(({ shownBy }) => shownBy === 'tab'))
    for (const parent of parentsOf(program, tab)) tabs.set(parent, [...(tabs.get(parent) ?? []), tab]);
  return (showing) => {
    // What holds tabs is never seen without one of them.
    const faces = tabs.get(showing) ?? [showing];
    const allowedOn = (face: Showing, family: DeviceFamily): (Mask | undefined)[] =>
      locksOn(face).flatMap((lock) =>
        (lock ? valuesOfClaim(lock, family) : [unlockedMask(program, family)]).flatMap((outer) => {
          const limit = outer === undefined ? undefined : orientationsIn(outer);
          // No controller can narrow a single orientation.
          if (!limit || limit.length === 1) return [limit];
          return answered(program, face, 'orientations', family, masksOn(face), lock !== undefined).map((value) => {
            const allowed = value === undefined ? [] : intersect(orientationsIn(value), limit);
            return allowed.length > 0 ? allowed : undefined;
          });
        }),
      );
    const allowed = new Map(
      lockableFamilies(program).map((family) => [
        family,
        distinctMasks(faces.flatMap((face) => allowedOn(face, family))),
      ]),
    );
    const hides = onlyValue(
      faces.flatMap((face) =>
        familiesOf(program).flatMap((family) => answered(program, face, 'home-indicator', family, indicatorsOn(face))),
      ),
    );
    const possible = faces.flatMap((face) => [...locksOn(face), ...masksOn(face), ...indicatorsOn(face)]);
    return {
      orientations: onEachFamily(program, (family) => onlyValue(allowed.get(family))),
      choices: Object.fromEntries([...allowed].filter(([, masks]) => masks.length > 1)),
      homeIndicator: hides === undefined ? 'unknown' : hides ? 'hidden' : 'visible',
      decidedBy: distinct([
        ...[...requestsOn(program, showing), ...possible].flatMap((request) =>
          request?.property === 'orientations' || request?.property === 'home-indicator' ? deciderOf(request) : [],
        ),
        ...overrideDeciders(program, showing),
        ...limitDeciders(
          program,
          faces.some((face) => locksOn(face).includes(undefined)),
        ),
      ]),
    };
  };
}

function valuesOfClaim({ claim }: Request, family: DeviceFamily): readonly (ScreenValue | undefined)[] {
  return claim().choicesOn?.(family) ?? [claim().valueOn(family)];
}

/** Empty where one of them is unknown. The narrowest come first. */
function distinctMasks(masks: readonly (Mask | undefined)[]): Mask[] {
  if (!masks.every((mask) => mask !== undefined)) return [];
  return [...new Map(masks.map((mask) => [spellMask(mask), mask])).values()].sort(
    (a, b) => a.length - b.length || spellMask(a).localeCompare(spellMask(b)),
  );
}

function unlockedMask(program: Program, family: DeviceFamily): Mask | undefined {
  const limit = startingLimit(program, family);
  const locks = limit?.method ? locksIn(program).filter(({ method }) => method === limit.method) : [];
  return locks.some(({ variable }) => mayChangeUnseen(program, variable)) ? undefined : limit?.orientations;
}

/** Each value that the controller which is asked may give. */
function answered(
  program: Program,
  showing: Showing,
  property: ScreenProperty,
  family: DeviceFamily,
  possible: readonly Possibility[],
  isLocked = false,
): (ScreenValue | undefined)[] {
  const answerers = answerersOf(program, showing, property);
  // An embedded or child controller that may be heard.
  const mayBeOverruled = requestsOn(program, showing).some(
    (request) =>
      request.mechanism === 'override' &&
      request.property === property &&
      request.outcome().verdict !== 'blocked' &&
      !answerers.some((each) => typeof each !== 'string' && each.node === request.node),
  );
  if (mayBeOverruled) return [undefined];
  return possible.flatMap((request) =>
    request
      ? valuesOfClaim(request, family)
      : answerers.map((each) => valueOfAnswerer(program, each, property, family, isLocked)),
  );
}

export function deciderOf({ node, label, outcome }: Request): Decider {
  return { location: focusOf(node), message: `${label}: ${outcome().headline}` };
}

function overrideDeciders(program: Program, showing: Showing): Decider[] {
  return (['orientations', 'home-indicator'] as const)
    .flatMap((property) => answerersOf(program, showing, property))
    .flatMap((each) =>
      typeof each === 'string'
        ? []
        : { location: focusOf(each.node), message: `${each.owner.name} answers UIKit with ${each.node.name}` },
    );
}

function limitDeciders(program: Program, isUnlocked: boolean): Decider[] {
  return familiesOf(program).flatMap((family) => {
    const isLockable = lockableFamilies(program).includes(family);
    const limit = isUnlocked || !isLockable ? startingLimit(program, family) : undefined;
    if (!limit?.location) return isUnlocked && isLockable ? unclearMaskDeciders(program) : [];
    const source = limit.method ? `the mask of ${limit.method.owner.name} gives` : "the target's list allows";
    const rest = isLockable ? '' : ', where the app shares the screen and cannot lock it';
    const message = `${source} ${spellMask(limit.orientations)} on ${DEVICE_NAMES[family]}${rest}`;
    return { location: limit.location, message: capitalised(message) };
  });
}

function unclearMaskDeciders(program: Program): Decider[] {
  return maskMethods(program)
    .filter(({ flaw }) => !flaw)
    .map(({ node, owner }) => ({
      location: focusOf(node),
      message: `What the mask of ${owner.name} gives here cannot be worked out`,
    }));
}

/** A request's own words come first, and stand for an override that is also the answerer. */
function distinct(deciders: readonly Decider[]): Decider[] {
  const seen = new Map<string, Decider>();
  for (const decider of deciders) {
    const { location, message } = decider;
    const key = `${location.file}:${location.start}:${/ on (iPhone|iPad)/.exec(message)?.[1]}`;
    if (!seen.has(key)) seen.set(key, decider);
  }
  return [...seen.values()];
}
