import type { App } from '../../../fixes/app';
import type { FixOutcome } from '../../../fixes/fix';
import { planFix } from '../../../fixes/plan';
import { codeOf, replace } from '../../../fixes/swift-edits';
import { indented } from '../../../fixes/template';
import { lockSeenFrom } from '../../../fixes/lock-code';
import { onlyValue, type Mask } from '../../../flow/device-values';
import { familiesOf, holdsMask } from '../../../flow/launch/app-mask';
import { lockWrites, masksAfter, type LockWrite } from '../../../flow/mechanisms/delegate-lock/locks';
import { isSameValue } from '../../../flow/screen-values';
import { ownerOf } from '../../../program/types';
import { spellMask } from '../../../project/orientation';
import { childrenOf, sourceOf } from '../../../swift/walk';
import { Refusal } from '../../../text/refusal';

const BY_HAND = 'Keep, beside the lock, which screen took it, and let only that one release it.';

/** The mask itself tells whose the lock is, as long as no two screens ask for the same. */
export function releaseOnlyOwn(app: App, release: LockWrite): FixOutcome {
  return planFix(app, { title: 'Release the lock only while this screen holds it', safety: 'unsafe' }, (plan) => {
    const { program } = plan;
    const { site, lock, statement } = release;
    const owner = ownerOf(program, site);
    const takers = lockWrites(program).filter(
      (each) => each.lock === lock && each.occasions.some(({ kind }) => kind !== 'disappear'),
    );
    const masksOf = (write: LockWrite): (Mask | undefined)[] =>
      familiesOf(program).flatMap((family) => masksAfter(program, write, family) ?? [undefined]);
    const isOwn = (write: LockWrite): boolean => ownerOf(program, write.site) === owner;
    const mask = onlyValue(takers.filter(isOwn).flatMap(masksOf));
    const isShared = takers
      .filter((each) => !isOwn(each))
      .flatMap(masksOf)
      .some((each) => !each || (mask && isSameValue(each, mask)));
    if (!mask || isShared || !holdsMask(lock.variable))
      throw new Refusal(`The mask does not tell this screen's request from another's. ${BY_HAND}`);
    const closure = site.parent;
    if (closure?.kind !== 'closure' || !owner)
      throw new Refusal(`The release is not a statement of its callback. ${BY_HAND}`);
    if (closure.parameters.length > 0 || childrenOf(closure).length > 1)
      throw new Refusal(`Which of the callback's other statements belong to the release cannot be told. ${BY_HAND}`);
    const variable = site === statement ? sourceOf(statement.target) : lockSeenFrom(plan, lock, owner);
    const code = `if ${variable} == ${spellMask(mask)} { ${codeOf(site)} }`;
    plan.edit(sourceOf(closure).includes('\n') ? replace(site, code) : replace(closure, `{\n${indented(code)}\n}`));
  });
}
