import { announceChanges } from '../../../fixes/announcing';
import type { App } from '../../../fixes/app';
import type { FixOutcome } from '../../../fixes/fix';
import { planFix } from '../../../fixes/plan';
import { addAfter, codeOf, remove, standsAlone, withRestOfLine } from '../../../fixes/swift-edits';
import type { LockWrite } from '../../../flow/mechanisms/delegate-lock/locks';
import { nameOfLock } from '../../../flow/mechanisms/delegate-lock/mechanism';
import { tellingOf } from '../../../flow/mechanisms/delegate-lock/telling';
import type { Act } from '../../../flow/mechanisms/sites';
import type { Node } from '../../../swift/syntax';
import { ancestors, childrenOf, descendants, fileOf } from '../../../swift/walk';
import { contains } from '../../../text/location';
import { Refusal } from '../../../text/refusal';

/** Moves a geometry request behind the write of the lock that allows it, and behind the update call. */
export function requestAfterLock(app: App, { path }: Act, write: LockWrite): FixOutcome {
  const lock = nameOfLock(app.program, write.lock);
  return planFix(app, { title: `Make the request after ${lock} is set`, safety: 'unsafe' }, (plan) => {
    const telling = tellingOf(plan.program, write);
    const holds = (statement: Node, nodes: readonly Node[]): boolean =>
      nodes.some((node) => fileOf(node) === fileOf(statement) && contains(statement, node));
    const after = (statement: Node): Node[] =>
      statement.parent ? childrenOf(statement.parent).filter(({ start }) => start > statement.start) : [];
    const request = path
      .flatMap((node) => [node, ...ancestors(node)])
      .find((each) => standsAlone(each) && after(each).some((later) => holds(later, write.path)));
    const following = request ? after(request) : [];
    const last = following.findLast((each) =>
      holds(each, [...write.path, ...(telling.kind === 'told' ? [telling.call] : [])]),
    );
    const passed = request && last ? [request, ...following.filter(({ start }) => start <= last.start)] : [];
    const mayLeave = descendants(...passed).some(({ kind }) => kind === 'return');
    if (!request || !last || request.kind === 'variable' || !standsAlone(last) || mayLeave)
      throw new Refusal(
        `The statements cannot simply be swapped. Set ${lock}, make UIKit ask again, and only then make the request.`,
      );
    const span = withRestOfLine(request);
    plan.edit(remove(request, span), addAfter(last, codeOf(request, span)));
    if (telling.kind !== 'told') announceChanges(plan, write.lock.variable, 'orientations');
  });
}
