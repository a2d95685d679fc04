import { followTogether, itemsOf, termsOf, type Party } from '../../../flow/mechanisms/preference/arrivals';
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
  const meetings = meetingsOf(program, key, locks, ({ mask }) => mask.join())
    .filter(({ members }) => sharedBy(members.map(({ item }) => item)).length === 0)
    .map((meeting) => {
      const sure = meeting.isColumns ? [] : meeting.members.filter(({ isDoubtful }) => !isDoubtful);
      return { ...meeting, clashes: clashesIn(sure) };
    });
  const heard = heardAmong(
    program,
    key,
    meetings.filter(({ clashes }) => clashes.length > 0),
  );
  const groups = {
    together: meetings.flatMap((each) => (heard.has(each) ? each.clashes : [])),
    navigation: meetings.flatMap(listsAndDetails),
  };
  const found = new Map<Use, Conflict>();
  const counted = new Set<Party<Lock>>();
  for (const kind of ['together', 'navigation'] as const) {
    for (const group of groups[kind]) {
      for (const member of group) {
        const rivals = group.filter((other) => other !== member).map(({ item }) => item.use);
        for (const { use } of itemsOf(member.party, counted)) found.set(use, { use, kind, rivals });
      }
    }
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

/** The places from which a value is sure to get to a listener. */
function heardAmong<Place extends { readonly node: Node }>(
  program: Program,
  key: ScreenKey,
  places: readonly Place[],
): Set<Place> {
  const heard: Party<Place>[] = [];
  followTogether(
    program,
    key,
    places,
    () => undefined,
    (next, party) => {
      if ('arrival' in next && next.kind === 'heard' && !next.arrival.isDoubtful) heard.push(party);
    },
  );
  const counted = new Set<Party<Place>>();
  return new Set(heard.flatMap((party) => itemsOf(party, counted)));
}

/** Pairs that share nothing; failing those, larger groups, in which every two may share something. */
function clashesIn(members: readonly Member<Lock>[]): Member<Lock>[][] {
  const pairs = disjointPairs(members, areTogether);
  const always = members.filter(({ isConditional }) => !isConditional);
  const constant = [...new Map(always.map((member) => [member.item.mask.join(), member])).values()];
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
  // Rivals differ only in their terms, mask and origin. Of two origins, one is not the member's own.
  const kinds = new Map<string, Member<Lock>[]>();
  const rivals = members.filter((member) => {
    const kind = `${termsOf(member)} ${member.item.mask.join()}`;
    const alike = kinds.get(kind) ?? [];
    const isNew = alike.length < 2 && alike.every(({ from }) => from !== member.from);
    if (isNew) kinds.set(kind, [...alike, member]);
    return isNew;
  });
  return members.flatMap((a) => {
    const rival = rivals.find((b) => counts(a, b) && !a.item.mask.some((each) => b.item.mask.includes(each)));
    return rival ? [[a, rival]] : [];
  });
}
