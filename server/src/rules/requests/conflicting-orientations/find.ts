import { arrivalsFrom, termsOf } from '../../../flow/mechanisms/preference/arrivals';
import { contributionOf } from '../../../flow/mechanisms/preference/contributions';
import { areTogether, meetingsOf, type Meeting, type Member } from '../../../flow/mechanisms/preference/meetings';
import { defaultsOf, reduced } from '../../../flow/mechanisms/preference/reducer';
import { isOptionSet, orientationsIn } from '../../../flow/screen-values';
import type { ScreenKey, Use } from '../../../flow/screens/preference-sites';
import type { Program } from '../../../program/program';
import { intersect, ORIENTATIONS, unite, type Orientation } from '../../../project/orientation';
import type { Node } from '../../../swift/syntax';

export interface Conflict {
  readonly use: Use;
  readonly rivals: readonly Use[];
  /** A list and its detail are reported to count together, which is short of proof. */
  readonly kind: 'together' | 'navigation';
}

interface Lock {
  readonly node: Node;
  readonly use: Use;
  /** All that it can ever accept. */
  readonly mask: readonly Orientation[];
}

/** At most one for each of `uses`, which all set `key`. */
export function conflictsAmong(program: Program, key: ScreenKey, uses: readonly Use[]): Conflict[] {
  const locks = uses.flatMap((use) => lockOf(program, use) ?? []);
  if (sharedBy(locks).length > 0 || !intersects(program, key)) return [];
  const found = new Map<Use, Conflict>();
  for (const meeting of meetingsOf(program, key, locks)) {
    if (sharedBy(meeting.members.map(({ item }) => item)).length > 0) continue;
    const add = (kind: Conflict['kind'], groups: readonly (readonly Member<Lock>[])[]): void => {
      for (const group of groups.map((members) => members.map(({ item }) => item.use))) {
        for (const use of group.filter((each) => ![kind, 'together'].includes(found.get(each)?.kind ?? '')))
          found.set(use, { use, kind, rivals: group.filter((other) => other !== use) });
      }
    };
    const clashes = meeting.isColumns ? [] : clashesIn(meeting.members.filter(({ isDoubtful }) => !isDoubtful));
    if (clashes.length > 0 && isHeard(program, key, meeting.node)) add('together', clashes);
    add('navigation', listsAndDetails(meeting));
  }
  return [...found.values()];
}

function lockOf(program: Program, use: Use): Lock | undefined {
  const { effect, values } = contributionOf(program, use);
  const masks = values?.map(orientationsIn);
  const isLock = (effect === 'replaces' || effect === 'merges') && masks?.every((mask) => mask.length > 0);
  return isLock && masks ? { node: use.node, use, mask: unite(...masks) } : undefined;
}

function sharedBy(locks: readonly Lock[]): readonly Orientation[] {
  return locks.reduce<readonly Orientation[]>(
    (shared, { mask }) => (shared.length > 0 ? intersect(shared, mask) : shared),
    ORIENTATIONS,
  );
}

/** Other reducers let one request win, which may be just what the app wants. */
function intersects(program: Program, key: ScreenKey): boolean {
  const [fallback] = defaultsOf(program, key) ?? [];
  const result = reduced(program, key, { value: ['landscapeLeft'], next: ['portraitUpsideDown'], fallback });
  return isOptionSet(result) && result.length === 0;
}

function isHeard(program: Program, key: ScreenKey, node: Node): boolean {
  return arrivalsFrom(program, key, node).stops.some(({ kind, arrival }) => kind === 'heard' && !arrival.isDoubtful);
}

/** Pairs that share nothing; failing those, larger groups, in which every two may share something. */
function clashesIn(members: readonly Member<Lock>[]): Member<Lock>[][] {
  const pairs = disjointPairs(members, areTogether);
  const constant = members.filter(({ isConditional }) => !isConditional);
  if (pairs.length > 0 || disjointPairs(members, () => true).length > 0) return pairs;
  const isEmpty = (group: readonly Member<Lock>[]): boolean => sharedBy(group.map(({ item }) => item)).length === 0;
  return [[], ...members.filter(({ isConditional }) => isConditional).map((member) => [member])]
    .map((extra) => [...constant, ...extra])
    .filter(isEmpty)
    .map((group) =>
      group.reduce((needed, member) => {
        const others = needed.filter((each) => each !== member);
        return isEmpty(others) ? others : needed;
      }, group),
    );
}

function listsAndDetails({ members, isColumns }: Meeting<Lock>): Member<Lock>[][] {
  if (!isColumns && !members.some(({ isPushed }) => isPushed)) return [];
  return disjointPairs(members, (a, b) =>
    isColumns
      ? areTogether(a, b)
      : a.from !== b.from && a.isPushed !== b.isPushed && !(a.isPushed ? b : a).isConditional,
  );
}

/** Each member with the first that it shares nothing with. */
function disjointPairs(
  members: readonly Member<Lock>[],
  counts: (a: Member<Lock>, b: Member<Lock>) => boolean,
): Member<Lock>[][] {
  // Members that came the same way with the same mask are alike as rivals, so a long list costs no more than a short one.
  const byOrigin = new Map<Node | undefined, Map<string, Member<Lock>>>();
  for (const member of members) {
    const alike = byOrigin.get(member.from) ?? new Map<string, Member<Lock>>();
    const kind = `${termsOf(member)} ${member.item.mask.join()}`;
    byOrigin.set(member.from, alike.has(kind) ? alike : alike.set(kind, member));
  }
  const rivals = [...byOrigin.values()].flatMap((alike) => [...alike.values()]);
  return members.flatMap((a) => {
    const rival = rivals.find((b) => counts(a, b) && !a.item.mask.some((each) => b.item.mask.includes(each)));
    return rival ? [[a, rival]] : [];
  });
}
