import { announceChanges } from '../../../fixes/announcing';
import type { App } from '../../../fixes/app';
import type { FixOutcome } from '../../../fixes/fix';
import { planFix, type Plan } from '../../../fixes/plan';
import { addMembers, addModifier, addStatements, codeOf } from '../../../fixes/swift-edits';
import { familiesOf, holdsMask } from '../../../flow/launch/app-mask';
import { onlyValue } from '../../../flow/device-values';
import { defaultMaskOf, lockWrites, type LockWrite } from '../../../flow/mechanisms/delegate-lock/locks';
import { tellingOf } from '../../../flow/mechanisms/delegate-lock/telling';
import { localBinding } from '../../../program/bindings';
import { membersNamed, ownerOf } from '../../../program/types';
import { NAMED_MASKS, spellMask } from '../../../project/orientation';
import type { FunctionDeclaration, Node } from '../../../swift/syntax';
import { descendants, fileOf } from '../../../swift/walk';
import { contains } from '../../../text/location';
import { Refusal } from '../../../text/refusal';

const BY_HAND = 'Set the lock back by hand when the screen goes, and make UIKit ask again.';
const GOING = 'viewWillDisappear';

/** Repeats the request with the app's default as the screen goes. */
export function releaseLock(app: App, write: LockWrite): FixOutcome {
  return planFix(app, { title: 'Set the lock back when the screen goes', safety: 'unsafe' }, (plan) => {
    const { program } = plan;
    const [occasion, other] = write.occasions;
    const trigger = occasion?.trigger;
    const hasRival = lockWrites(program).some(
      (each) =>
        each.lock === write.lock && each.site !== write.site && each.occasions.some(({ kind }) => kind === 'appear'),
    );
    if (hasRival)
      throw new Refusal(
        `Other screens take the lock as they appear, which is before this one goes. Release it only while this screen still holds it.`,
      );
    if (!trigger || other || fileOf(trigger) !== fileOf(write.site) || !contains(trigger, write.site))
      throw new Refusal(`The request does not stand in the screen's own callback. ${BY_HAND}`);
    const release = releaseOf(plan, write, trigger);
    if (trigger.kind === 'call') plan.edit(addModifier(trigger, `.onDisappear { ${release} }`));
    else if (trigger.kind === 'function' && /Appear/.test(trigger.name)) releaseInController(plan, trigger, release);
    else throw new Refusal(`The lock would not be taken again when the screen comes back. ${BY_HAND}`);
    const telling = tellingOf(program, write);
    const isToldOnTheWay =
      telling.kind === 'told' && !(fileOf(telling.call) === fileOf(trigger) && contains(trigger, telling.call));
    if (!isToldOnTheWay) announceChanges(plan, write.lock.variable, 'orientations');
  });
}

function releaseOf({ program }: Plan, { site, lock }: LockWrite, trigger: Node): string {
  const initial = onlyValue(familiesOf(program).map((family) => defaultMaskOf(program, lock, family)));
  const [argument, other] = site.kind === 'call' ? site.arguments : [];
  const value = site.kind === 'assignment' ? site.value : other ? undefined : argument?.value;
  const isPortable = descendants(site).every((node) => node.kind !== 'name' || !localBinding(node));
  const isCertain = fileOf(site).conditionalRegions.every(
    (region) => !contains(region, site) || contains(region, trigger),
  );
  if (
    !initial ||
    !holdsMask(lock.variable) ||
    value?.kind !== 'member' ||
    !NAMED_MASKS.has(value.name) ||
    !isPortable ||
    !isCertain
  )
    throw new Refusal(`The request cannot simply be repeated with the default. ${BY_HAND}`);
  return (
    codeOf(site, { start: site.start, end: value.start }) +
    spellMask(initial) +
    codeOf(site, { start: value.end, end: site.end })
  );
}

function releaseInController(plan: Plan, appearing: FunctionDeclaration, release: string): void {
  const owner = ownerOf(plan.program, appearing);
  if (!owner) throw new Refusal(BY_HAND);
  const own = membersNamed(plan.program, owner, GOING).find((each) => ownerOf(plan.program, each) === owner);
  if (own?.kind === 'function') return plan.edit(...addStatements(own, 'end', release));
  const access = appearing.modifiers
    .flatMap((word) => (word === 'public' || word === 'open' ? `${word} ` : []))
    .join('');
  plan.edit(
    ...addMembers(owner, 'end', [
      `override ${access}func ${GOING}(_ animated: Bool) {\n    super.${GOING}(animated)\n    ${release}\n}`,
    ]),
  );
}
