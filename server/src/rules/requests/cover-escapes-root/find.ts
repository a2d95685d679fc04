import type { Override } from '../../../flow/answers';
import { inheritedValue, onlyValue } from '../../../flow/device-values';
import { familiesOf } from '../../../flow/launch/app-mask';
import { requestingOverrides } from '../../../flow/mechanisms/override';
import { liveRoots } from '../../../flow/launch/roots';
import { PROPERTY_FACTS } from '../../../flow/screen-property';
import { isSameValue, type ScreenValue } from '../../../flow/screen-values';
import { forwardingOf } from '../../../flow/screens/forwarding';
import { plainFinder } from '../../../flow/screens/installation';
import { controllerFrom } from '../../../flow/screens/uikit/controllers';
import { overrideOf, valuesOfOverride } from '../../../flow/screens/uikit/overrides';
import type { Program } from '../../../program/program';
import { inheritsFrom } from '../../../program/types';
import type { Call } from '../../../swift/syntax';
import { callOf, fileOf } from '../../../swift/walk';

/** A constant answer of the root controller's, other than the default. */
export interface RootAnswer {
  readonly override: Override;
  readonly value: ScreenValue;
}

export interface EscapingCover {
  readonly cover: Call;
  readonly answers: readonly [RootAnswer, ...RootAnswer[]];
}

const COVER = 'fullScreenCover';
/** SwiftUI has no modifier for the style, which follows these. */
const SCHEME_MODIFIERS = ['preferredColorScheme', 'toolbarColorScheme'];

export function escapingCovers(program: Program): EscapingCover[] {
  const answers = program.mentions(COVER) && program.mentions('UIHostingController') ? rootAnswers(program) : [];
  if (answers.length === 0) return [];
  return program
    .references(COVER)
    .flatMap((reference) => callOf(reference) ?? [])
    .filter((cover) => !program.files.isDependency(fileOf(cover).path))
    .flatMap((cover): EscapingCover | [] => {
      const hosts = plainFinder(program)
        .routesFrom(cover)
        .flatMap(({ host, end }) => ((end.kind === 'window' || end.kind === 'storyboard') && host?.controller) || []);
      const [first, ...others] = answers.filter(
        ({ override }) =>
          hosts.some((host) => overrideOf(program, controllerFrom(program, host), override.property) === override) &&
          !mayAskAgain(program, cover, override),
      );
      return first ? { cover, answers: [first, ...others] } : [];
    });
}

function rootAnswers(program: Program): RootAnswer[] {
  const isControllerBased = program.target.info?.controllerBasedStatusBar?.value !== false;
  return requestingOverrides(program)
    .filter(({ property }) => property !== 'orientations' && (isControllerBased || !property.startsWith('status-bar')))
    .filter(({ owner }) => inheritsFrom(program, owner, 'UIHostingController'))
    .flatMap((override): RootAnswer | [] => {
      const { property } = override;
      const value = onlyValue(
        familiesOf(program).map((family) => onlyValue(valuesOfOverride(program, override, family))),
      );
      if (value === undefined || isSameValue(value, inheritedValue(property, 'iphone'))) return [];
      return !forwardingOf(program, property) && liveRoots(program).length > 0 ? { override, value } : [];
    });
}

/** Whether something in the cover's content speaks of the same property, or may. */
function mayAskAgain(program: Program, cover: Call, { property }: Override): boolean {
  const names = property === 'status-bar-style' ? SCHEME_MODIFIERS : PROPERTY_FACTS[property].appleModifiers;
  return names
    .flatMap((name) => program.references(name))
    .flatMap((reference) => callOf(reference) ?? [])
    .flatMap((call) => plainFinder(program).routesFrom(call))
    .some(({ boundary, end }) => (boundary ? boundary.node === cover : end.kind === 'unknown'));
}
