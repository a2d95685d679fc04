import { labelOf } from '../../flow/label';
import { delegateMasks } from '../../flow/launch/allowances';
import { requestingOverrides } from '../../flow/mechanisms/override';
import { switchesOf } from '../../flow/launch/app-mask';
import { contributionOf } from '../../flow/mechanisms/preference/contributions';
import { judgedUsesOf } from '../../flow/mechanisms/preference/judged-uses';
import { relayedAnswers } from '../../flow/mechanisms/preference/keys';
import { orientationsIn, possibleValues, spellValue, type ScreenValue } from '../../flow/screen-values';
import { isBuilt } from '../../flow/screens/route';
import { valuesOfOverride } from '../../flow/screens/uikit/overrides';
import type { Program } from '../../program/program';
import { fileOf, focusOf, sourceOf, statementsOf } from '../../swift/walk';
import { compareLocations, type Location } from '../../text/location';
import { hasBothAxes } from '../rotation/turning';

interface Lock {
  readonly location: Location;
  readonly label: string;
}

/** The one place at which to say something about all of an app's orientation locks on iPad. */
export function firstLock(program: Program): Lock | undefined {
  return firstOf(lockingUses(program)) ?? firstOf(lockingDelegates(program)) ?? firstOf(lockingOverrides(program));
}

function lockingUses(program: Program): Lock[] {
  return judgedUsesOf(program)
    .filter(({ use, routes }) => use.property === 'orientations' && routes.some(isBuilt))
    .filter(({ use }) => mayLock(contributionOf(program, use).values))
    .map(({ use }) => ({ location: focusOf(use.node), label: labelOf(use) }));
}

function lockingDelegates(program: Program): Lock[] {
  const relays = relayedAnswers(program, 'orientations');
  return delegateMasks(program).flatMap((answer) => {
    if (answer.kind !== 'delegate' || relays.includes(answer) || program.files.isDependency(fileOf(answer.node).path))
      return [];
    // A delegate that tells the devices apart knows about iPad already.
    const isAware = [answer.node, ...switchesOf(program, answer.node)].some((node) =>
      /idiom|\bi?pad\b|isi?pad/i.test(sourceOf(node)),
    );
    const locks = !isAware && mayLock(possibleValues(program, 'orientations', statementsOf(answer.node)));
    return locks ? { location: focusOf(answer.node), label: `The mask of ${answer.owner.name}` } : [];
  });
}

function lockingOverrides(program: Program): Lock[] {
  return requestingOverrides(program)
    .filter((override) => override.property === 'orientations')
    .filter((override) =>
      valuesOfOverride(program, override, 'ipad')?.some((value) => !hasBothAxes(orientationsIn(value))),
    )
    .map(({ node, owner }) => ({ location: focusOf(node), label: `The mask of ${owner.name}` }));
}

function mayLock(values: readonly ScreenValue[] | undefined): boolean {
  return !values || values.some((value) => value !== null && spellValue(value) !== '.all');
}

function firstOf(locks: Lock[]): Lock | undefined {
  return locks.sort((a, b) => compareLocations(a.location, b.location))[0];
}
