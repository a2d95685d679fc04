import {
  isRelease,
  isUnconditional,
  lockWrites,
  maskAfter,
  type LockWrite,
} from '../../../flow/mechanisms/delegate-lock/locks';
import { readerLink } from '../../../flow/mechanisms/delegate-lock/mechanism';
import type { Occasion } from '../../../flow/mechanisms/occasions';
import { isSameValue } from '../../../flow/screen-values';
import type { Showing } from '../../../flow/screens/shown/showing';
import { parentsOf, surroundingsOf, viewsAroundStack } from '../../../flow/screens/shown/tree';
import type { Program } from '../../../program/program';
import { choicesBefore } from '../../../program/system-versions';
import type { Node } from '../../../swift/syntax';
import { ancestors, calleeName } from '../../../swift/walk';

export interface LateRelease {
  /** The statement in `onDisappear`. */
  readonly node: Node;
  readonly release: LockWrite;
  /** What a neighbour has asked for by then. */
  readonly undone: LockWrite;
}

interface Callback {
  readonly write: LockWrite;
  readonly occasion: Occasion & { readonly holder: Node };
}

export function lateReleases(program: Program): LateRelease[] {
  const callbacks = (name: string): Callback[] =>
    lockWrites(program).flatMap((write) =>
      write.occasions
        .filter((each): each is Callback['occasion'] => calleeName(each.trigger) === name && !!each.holder)
        .map((occasion) => ({ write, occasion })),
    );
  const takings = callbacks('onAppear').filter(
    ({ write, occasion }) => !occasion.isDelayed && isUnconditional(program, write),
  );
  // A single screen that takes and releases the lock has no rival, which spares working out the screens.
  const hasRivals = new Set(takings.map(({ write }) => write.site)).size > 1;
  const found = new Map<Node, LateRelease>();
  for (const { write: release, occasion } of hasRivals ? callbacks('onDisappear') : []) {
    if (!isRelease(program, release) || readerLink(program, release.lock).state !== 'holds' || isTested(occasion))
      continue;
    const released = maskAfter(program, release);
    const undone = takings.find(({ write, occasion: { holder } }) => {
      const taken = write.lock === release.lock ? maskAfter(program, write) : undefined;
      return taken && !isSameValue(taken, released ?? []) && areNeighbours(program, occasion.holder, holder);
    });
    const node = occasion.path.find((each) => ancestors(each).some((above) => above === occasion.trigger));
    if (undone && node && !found.has(node)) found.set(node, { node, release, undone: undone.write });
  }
  return [...found.values()];
}

/** A release behind a test may be one by owner. */
function isTested({ path, trigger }: Occasion): boolean {
  return path.some((node) =>
    choicesBefore(node).some(
      ({ choice }) =>
        !(trigger && ancestors(trigger).includes(choice)) && choice.conditions.some(({ kind }) => kind !== 'variable'),
    ),
  );
}

/** Whether one view goes as the other comes: by a change of tab, a push or a pop. */
function areNeighbours(program: Program, going: Node, coming: Node): boolean {
  const isPushedOver = (above: Showing, below: Showing, holder: Node): boolean =>
    above.shownBy === 'push' &&
    !above.host &&
    parentsOf(program, above).includes(below) &&
    !(above.site && viewsAroundStack(program, above.site).has(holder));
  const [left, entered] = [surroundingsOf(program, going), surroundingsOf(program, coming)];
  if (!left.isAlways || !entered.isAlways) return false;
  return left.showings.some((from) =>
    entered.showings.some(
      (to) =>
        from !== to &&
        ((from.shownBy === 'tab' && to.shownBy === 'tab' && from.site === to.site) ||
          isPushedOver(to, from, going) ||
          isPushedOver(from, to, coming)),
    ),
  );
}
