import { announceChanges } from '../../../fixes/announcing';
import type { App } from '../../../fixes/app';
import type { FixOutcome } from '../../../fixes/fix';
import { planFix, type Plan } from '../../../fixes/plan';
import { lowestVersionAt, otherPlatformsAt } from '../../../fixes/platforms';
import { idleLocals, removeDeadRequest } from '../../../fixes/removal';
import { addAfter, codeOf, remove, standsAlone } from '../../../fixes/swift-edits';
import { onlyOnIOS } from '../../../fixes/templates/file';
import { geometryUpdate } from '../../../fixes/templates/geometry-update';
import { widen, wideningTitle } from '../../../fixes/widening';
import { mainFamily, masksAfter, type LockWrite } from '../../../flow/mechanisms/delegate-lock/locks';
import { isLost, nameOfLock } from '../../../flow/mechanisms/delegate-lock/mechanism';
import { tellingOf } from '../../../flow/mechanisms/delegate-lock/telling';
import { GEOMETRY_VERSION, keyActs } from '../../../flow/mechanisms/device-key';
import { effectsOn, type Effect } from '../../../flow/mechanisms/effects';
import { GEOMETRY_CALL, locksBeside, masksAskedBy, refusalsOfTurn } from '../../../flow/mechanisms/geometry-request';
import type { Act } from '../../../flow/mechanisms/sites';
import type { Program } from '../../../program/program';
import { intersect } from '../../../project/orientation';
import { placeOf } from '../../../swift/place';
import type { Call, Node } from '../../../swift/syntax';
import { calleeName, childrenOf, descendants, enclosingMember, fileOf } from '../../../swift/walk';
import { contains } from '../../../text/location';
import { Refusal } from '../../../text/refusal';
import { hasBothAxes } from '../turning';
import { BY_HAND, replaceStatements, statementsAt, withAttempt } from './key-statements';
import { maskForKeyValue } from './orientation-value';

/** The least that turns the screen from iOS 16 on. The key stays only for the versions that have no other way. */
export function replaceKey(app: App, call: Call): FixOutcome {
  const { program } = app;
  const acts = keyActs(program).filter(({ statement }) => statement === call);
  const writes = acts.flatMap((act) => locksBeside(program, act).map(({ write }) => write));
  const untold = writes.find((write) => tellingOf(program, write).kind !== 'told');
  const unread = writes.find((write) => isLost(program, write));
  if (unread) {
    const reason = `The lock beside it (${placeOf(unread.site, 'path')}) is meant to make the turn, and never gets to UIKit. Cure that first.`;
    return { kind: 'refused', title: 'Turn with requestGeometryUpdate', reason };
  }
  if (untold && acts.every((act) => isForcedByLock(program, act))) return turnByLock(app, call, untold);
  const refusals = acts.length > 0 ? refusalsOfTurn(program, acts) : [];
  const widening =
    refusals.length > 0
      ? `, and ${wideningTitle(program, refusals, refusals[0]?.limit.method?.owner).replace('Add', 'add')}`
      : '';
  return planFix(app, { title: `Turn with requestGeometryUpdate${widening}`, safety: 'unsafe' }, (plan) => {
    requireRoomToTurn(program, call, acts);
    requestGeometry(plan, call, acts);
    return refusals.length > 0
      ? widen(
          plan,
          refusals,
          acts.map(({ site }) => site),
        )
      : undefined;
  });
}

/** For a key whose turn is made anyway. The older call that follows it goes too, unless UIKit is told by nothing else. */
export function removeKey(app: App, call: Call): FixOutcome {
  const acts = keyActs(app.program).filter(({ statement }) => statement === call);
  const needsAttempt = (act: Act): boolean =>
    effectsBeside(app.program, [act], 'update').length === 0 &&
    effectsBeside(app.program, [act], 'assignment').length > 0;
  return removeDeadRequest(app, call, 'the "orientation" key', acts.some(needsAttempt) ? call : withAttempt(call));
}

/** UIKit turns a screen whose mask no longer allows the way it stands. */
function isForcedByLock(program: Program, act: Act): boolean {
  const writes = locksBeside(program, act).map(({ write }) => write);
  return (
    writes.length > 0 &&
    writes.every((write) => masksAfter(program, write, mainFamily(program))?.every((mask) => !hasBothAxes(mask)))
  );
}

function turnByLock(app: App, call: Call, { lock }: LockWrite): FixOutcome {
  const title = `Make UIKit ask again when ${nameOfLock(app.program, lock)} changes`;
  return planFix(app, { title, safety: 'unsafe' }, (plan) => announceChanges(plan, lock.variable, 'orientations'));
}

function requireRoomToTurn(program: Program, call: Call, acts: readonly Act[]): void {
  const occasions = acts.flatMap((act) => act.occasions);
  if (occasions.length > 0 && occasions.every(({ kind }) => kind === 'launch'))
    throw new Refusal(
      'It runs at launch, before any scene is on screen. Limit the orientations of the target instead, or turn from the first view.',
    );
  // A key that only carries a preference's request has no occasions of its own.
  const near =
    acts.length > 0
      ? []
      : descendants(enclosingMember(call) ?? call).filter((node) => calleeName(node) === GEOMETRY_CALL);
  const [request] = [...effectsBeside(program, acts, 'geometry').map(({ node }) => node), ...near];
  if (request)
    throw new Refusal(
      `The request at ${placeOf(request, 'path')} would be repeated. ${BY_HAND}, on the paths that lack one.`,
    );
  for (const act of acts) {
    const asked = masksAskedBy(program, [act], mainFamily(program));
    const writes = locksBeside(program, act).map(({ write }) => write);
    const allowed = writes.flatMap((write) => masksAfter(program, write, mainFamily(program)) ?? [undefined]);
    const isRuledOut = allowed.every((mask) => mask && asked?.every((each) => intersect(each, mask).length === 0));
    if (writes[0] && isRuledOut)
      throw new Refusal(
        `The lock that is set beside it (${placeOf(writes[0].site, 'path')}) rules that orientation out. Which of the two is meant is your choice.`,
      );
  }
}

function effectsBeside(program: Program, acts: readonly Act[], kind: Effect['kind']): Effect[] {
  return acts
    .flatMap(({ occasions }) => occasions.flatMap((each) => effectsOn(program, each)))
    .filter((each) => each.kind === kind);
}

function requestGeometry(plan: Plan, call: Call, acts: readonly Act[]): void {
  const { app, program } = plan;
  const value = call.arguments[0]?.value;
  const mask = value && maskForKeyValue(program, value);
  if (!mask) throw new Refusal(`Which orientation the value stands for cannot be worked out. ${BY_HAND}.`);
  const extension = app.projects.consumersOf(fileOf(call).path).find(({ product }) => product === 'extension');
  if (extension)
    throw new Refusal(`${extension.name} also builds this file, and has no UIApplication.shared. ${BY_HAND}.`);
  const span = statementsAt(call);
  const version = lowestVersionAt(app, call);
  const last = lastToWaitFor(program, call, acts);
  const isTold =
    acts.length > 0 &&
    acts.every((act) =>
      effectsBeside(program, [act], 'update').some(({ node, isBefore }) => isBefore || (last && contains(last, node))),
    );
  const request = geometryUpdate(mask, codeOf(call, span), version, { isTold });
  // Code that names UIDevice is not built for the other platforms, whatever the project allows.
  const isGuarded = otherPlatformsAt(app, call).some((platform) => platform === 'tvOS' || platform === 'visionOS');
  const code = isGuarded ? onlyOnIOS(request, codeOf(call, span)) : request;
  plan.edit(...(last ? [remove(call, span), addAfter(last, code)] : [replaceStatements(call, span, code)]));
  const isKept = (name: string): boolean => new RegExp(`(?<![.\\w])${name}\\b`).test(mask);
  if (version >= GEOMETRY_VERSION && !isGuarded)
    plan.edit(...idleLocals(program, call, isKept).map((local) => remove(local)));
}

/** A request is judged by the mask in force, so it has to follow a lock or an update call that comes after the key. */
function lastToWaitFor(program: Program, call: Call, acts: readonly Act[]): Node | undefined {
  const later = acts.flatMap((act) => locksBeside(program, act)).filter(({ isBefore }) => !isBefore);
  const following = call.parent ? childrenOf(call.parent).filter(({ start }) => start > call.start) : [];
  const statements = later.map(({ write }) => {
    const statement = following.find((each) =>
      write.path.some((node) => fileOf(node) === fileOf(call) && contains(each, node)),
    );
    if (statement && standsAlone(statement)) return statement;
    throw new Refusal(`The lock is set only afterwards (${placeOf(write.site, 'path')}). ${BY_HAND}, after that.`);
  });
  const updates = effectsBeside(program, acts, 'update').map(({ node }) => node);
  return following.findLast((each) => statements.includes(each) || (updates.includes(each) && standsAlone(each)));
}
