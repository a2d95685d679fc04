import { mayGetTo } from '../../program/evaluation';
import { throughConstants } from '../../program/expressions';
import { mayHaveSiblings } from '../../program/origins';
import { remembered, rememberedOnce, type Program } from '../../program/program';
import { mayChangeUnseen } from '../../program/writes';
import { spellMask, unite, type DeviceFamily } from '../../project/orientation';
import type { Call, Node } from '../../swift/syntax';
import {
  ancestors,
  argumentLabelled,
  calleeName,
  callOf,
  descendants,
  enclosingMember,
  nameOf,
} from '../../swift/walk';
import { knownOn, masksOn, type Mask } from '../device-values';
import { labelOf } from '../label';
import { appMaskOf, fixedLimit, lockableFamilies, startingLimit, type Limit } from '../launch/app-mask';
import { limitLinks, refusalsOf, type Refusal } from '../outcome/limits';
import { broken, holds, inDoubt, outcomeAlong, type Link } from '../outcome/links';
import { locksIn, lockWrites, mainFamily, masksAfter, type LockWrite } from './delegate-lock/locks';
import { effectsOn } from './effects';
import type { Mechanism } from './mechanism';
import { refusingOwnMask } from './own-mask';
import { actsOf, bySite, helperLinks, holdersOf, type Act } from './sites';
import { probes } from './window-request/machinery';

export const GEOMETRY_CALL = 'requestGeometryUpdate';
const LABEL = 'interfaceOrientations';

export type GeometryAct = Act<Call>;

/** The calls that ask for orientations. The same method also takes the preferences of a Mac or visionOS window. */
export const geometryActs = rememberedOnce((program): readonly GeometryAct[] =>
  program.references(GEOMETRY_CALL).flatMap((reference) => {
    const call = callOf(reference);
    const value = call && orientationsOf(program, call);
    return call && value ? actsOf(program, call, value) : [];
  }),
);

function orientationsOf(program: Program, call: Call): Node | undefined {
  const preferences = call.arguments[0] && throughConstants(program, call.arguments[0].value);
  if (
    preferences?.kind !== 'call' ||
    !/^(iOS|UIWindowSceneGeometryPreferencesIOS)$/.test(calleeName(preferences) ?? '')
  )
    return undefined;
  const assigned = descendants(enclosingMember(call) ?? call).find(
    (node) => node.kind === 'assignment' && nameOf(node.target) === LABEL,
  );
  return argumentLabelled(preferences, LABEL) ?? (assigned?.kind === 'assignment' ? assigned.value : undefined);
}

export function masksAskedBy(program: Program, acts: readonly Act[], family: DeviceFamily): Mask[] | undefined {
  const known = knownOn(program, family);
  const each = acts
    .filter(({ occasions, given }) =>
      occasions.some(({ path }) => path.every((node) => mayGetTo(program, node, { given, known }))),
    )
    .map(({ value, given }) => masksOn(program, family, value ? [value] : [], given));
  return each.every((masks) => masks !== undefined) ? each.flat() : undefined;
}

/** The writes of a lock on the same occasion. The two are then one request, the lock's. */
export const locksBeside = remembered((program, act: Act): readonly { write: LockWrite; isBefore: boolean }[] => {
  return lockWrites(program).flatMap((write) => {
    const isOnPath = act.path.includes(write.statement) || ancestors(act.statement).includes(write.lock.variable);
    if (isOnPath) return { write, isBefore: true };
    const isNear =
      write.site === act.site ||
      act.occasions.some(({ trigger }) => write.occasions.some((each) => each.trigger === trigger));
    const effects = isNear ? act.occasions.flatMap((occasion) => effectsOn(program, occasion)) : [];
    const effect = effects.find(({ node }) => node === write.statement);
    return effect ? { write, isBefore: effect.isBefore } : [];
  });
});

/** Turning back to portrait as a screen goes. */
export function turnsBack(program: Program, act: Act): boolean {
  const masks = masksAskedBy(program, [act], mainFamily(program));
  return (
    act.occasions.every(({ kind }) => kind === 'disappear') &&
    (masks?.every((mask) => mask.includes('portrait')) ?? true)
  );
}

export const geometryRequests = rememberedOnce((program) =>
  bySite(geometryActs(program).filter((act) => locksBeside(program, act).length === 0 && !turnsBack(program, act))),
);

/** All that the app's mask can ever allow, leaving out the writes in `without`. */
export function widestLimit(
  program: Program,
  family: DeviceFamily,
  without: readonly LockWrite[] = [],
): Limit | undefined {
  const start = startingLimit(program, family);
  if (!start?.method) return start;
  const locks = locksIn(program).filter(({ method }) => method === start.method);
  const writes = lockWrites(program).filter((write) => locks.includes(write.lock));
  const isPartlySeen =
    probes(program).length > 0 ||
    writes.some((write) => mayHaveSiblings(program, write)) ||
    locks.some((lock) => mayChangeUnseen(program, lock.variable) || !writes.some((write) => write.lock === lock));
  const masks = writes.filter((write) => !without.includes(write)).map((write) => masksAfter(program, write, family));
  if (isPartlySeen || !masks.every((each) => each !== undefined)) return undefined;
  return { ...start, orientations: unite(start.orientations, ...masks.flat()) };
}

export function refusalsOfTurn(program: Program, acts: readonly Act[]): Refusal[] {
  return refusalsOf(
    program,
    (family) => masksAskedBy(program, acts, family),
    (family) => widestLimit(program, family),
  );
}

/** Whether the app's mask lets a one-off turn through. */
export function turnLinks(program: Program, acts: readonly Act[]): Link[] {
  const refused = limitLinks(program, refusalsOfTurn(program, acts));
  if (refused.length > 0) return refused;
  const own = refusingOwnMask(program, acts, (each) => masksAskedBy(program, acts, each));
  if (own) {
    const { owner, node } = own.override;
    return [
      broken(
        holds('controller', owner.name, `${owner.name} allows only ${spellMask(own.mask)}`, node),
        'is not allowed',
      ),
    ];
  }
  const family = mainFamily(program);
  const [limit, masks] = [startingLimit(program, family), masksAskedBy(program, acts, family)];
  const link = (message: string): Link => ({
    ...holds('mask', limit?.method?.owner.name ?? 'Supported orientations', message),
    location: limit?.location,
  });
  if (lockableFamilies(program).length === 0)
    return [inDoubt(link('an iPad app that shares the screen may be refused'), 'may be refused')];
  const meets = (mask: Mask, allowed: Mask | undefined): boolean => mask.some((each) => allowed?.includes(each));
  const states = fixedLimit(program, family)
    ? []
    : lockWrites(program).map((write) => masksAfter(program, write, family) ?? [undefined]);
  const wanted = masks ?? [['portrait'], ['landscapeLeft', 'landscapeRight']];
  const isAllowed = [limit?.orientations, ...states.flat()].every((allowed) =>
    wanted.every((mask) => meets(mask, allowed)),
  );
  if (isAllowed && appMaskOf(program).kind !== 'unknown') return [link("the app's mask allows it")];
  return [inDoubt(link("whether the app's mask allows it at that moment cannot be told"), 'may be refused')];
}

export const geometryRequest: Mechanism = {
  requestsIn: (program) =>
    geometryRequests(program).map(([site, acts]) => ({
      mechanism: 'geometry-request',
      node: site,
      label: labelOf({ node: site }),
      property: 'orientations',
      outcome: () =>
        outcomeAlong(
          [
            ...helperLinks(program, acts[0]),
            holds('update', GEOMETRY_CALL, 'the window scene is asked to turn', acts[0].statement),
            ...turnLinks(program, acts),
          ],
          {
            headline: 'turns the screen once',
            explanation: 'It turns the screen once. It holds nothing, so the device can turn it back.',
          },
        ),
      claim: () => ({ holders: holdersOf(acts), level: 'none', lingers: false, valueOn: () => undefined }),
    })),
};
