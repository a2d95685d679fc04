import type { App } from '../../../fixes/app';
import type { FixOutcome } from '../../../fixes/fix';
import { planFix, type Plan } from '../../../fixes/plan';
import { otherPlatformsAt } from '../../../fixes/platforms';
import { replace } from '../../../fixes/swift-edits';
import { requireVisible } from '../../../fixes/wiring/adaptors';
import { addDuties } from '../../../fixes/wiring/delegate-duties';
import { isAssigned } from '../../../program/expressions';
import type { Program } from '../../../program/program';
import { allMembers, annotatedType, membersNamed } from '../../../program/types';
import { placeOf } from '../../../swift/place';
import type { Cast, Node, TypeDeclaration } from '../../../swift/syntax';
import { descendants, fileOf, isFilePrivate, nameOf } from '../../../swift/walk';
import { Refusal, refusalOf } from '../../../text/refusal';
import { delegateCasts } from '../../../flow/launch/delegate-casts';

/** Has the delegate publish itself in a static property, and reads that in place of the cast. */
export function referToDelegate(app: App, cast: Cast, delegate: TypeDeclaration): FixOutcome {
  const { program } = app;
  return planFix(app, { title: `Reach ${delegate.name} through a static property`, safety: 'unsafe' }, (plan) => {
    requireReplaceable(plan, cast, delegate);
    const name = publishedAs(program, delegate) ?? publish(plan, delegate);
    // One step cures them all, so that a second does not wait for another analysis.
    const casts = delegateCasts(program)
      .map((each) => each.cast)
      .filter((each) => refusalOf(() => requireReplaceable(plan, each, delegate)) === undefined);
    for (const each of casts) {
      const { unwrapped: type, optionalMark: isOptional } = each.type;
      plan.edit(replace(withParentheses(each), `${type}.${name}${each.operator === 'as!' && !isOptional ? '!' : ''}`));
    }
  });
}

function requireReplaceable(plan: Plan, cast: Cast, delegate: TypeDeclaration): void {
  requireVisible(plan, delegate, cast);
  const isPlain = cast.value.kind === 'member' && annotatedType(plan.program, cast.type, cast) === delegate;
  const isShared =
    plan.app.projects.consumersOf(fileOf(cast).path).filter(({ product }) => product === 'app').length > 1;
  const isElsewhere = [cast, delegate].some((node) => otherPlatformsAt(plan.app, node).length > 0);
  if (isPlain && !isShared && !isElsewhere) return;
  throw new Refusal(
    `The cast at ${placeOf(cast, 'path')} is indirect, or is also built for another app or platform. Give ${delegate.name} a static property that it sets to self at launch, and read that.`,
  );
}

/** An optional static property that the delegate already sets to itself. */
function publishedAs(program: Program, delegate: TypeDeclaration): string | undefined {
  const members = allMembers(program, delegate);
  const targets = descendants(...members)
    .filter((node) => isAssigned(node) && node.parent?.kind === 'assignment' && nameOf(node.parent.value) === 'self')
    .map(nameOf);
  return members.find(
    (member) =>
      member.modifiers.includes('static') &&
      !isFilePrivate(member) &&
      member.type?.unwrapped === delegate.name &&
      member.type.optionalMark !== '' &&
      targets.includes(member.name),
  )?.name;
}

function publish(plan: Plan, delegate: TypeDeclaration): string {
  const name = ['current', 'attached', 'attachedInstance'].find(
    (each) => membersNamed(plan.program, delegate, each).length === 0,
  );
  if (!name)
    throw new Refusal(`Give ${delegate.name} a static property that it sets to self at launch, and read that.`);
  // Swift 5 lets any code read UIApplication.shared, and must let the same code read this.
  const isolation = '@preconcurrency @MainActor';
  addDuties(plan, delegate, [
    {
      members: [`${isolation} private(set) static weak var ${name}: ${delegate.name}?`],
      atLaunch: [`${delegate.name}.${name} = self`],
    },
  ]);
  plan.notes.push(`${delegate.name}.${name} is nil until the app finishes launching, which is after the App's init.`);
  return name;
}

function withParentheses(cast: Cast): Node {
  const { parent } = cast;
  // An `await` inside them is not part of the cast, and has to stay.
  const isTight = parent?.kind === 'collection' && parent.type === 'tuple' && parent.start + 1 === cast.start;
  return isTight && parent.end - 1 === cast.end ? parent : cast;
}
