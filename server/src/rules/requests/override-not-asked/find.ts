import { inheritedValue } from '../../../flow/device-values';
import { mainFamily } from '../../../flow/mechanisms/delegate-lock/locks';
import {
  hostingsOf,
  modifierRequests,
  valueOfModifier,
  type Hosted,
  type ModifierRequest,
} from '../../../flow/mechanisms/system-modifier';
import { statusBarLinks } from '../../../flow/outcome/limits';
import { verdictAlong } from '../../../flow/outcome/links';
import { isSameValue } from '../../../flow/screen-values';
import type { Program } from '../../../program/program';
import { modifierResult, unaskedOverrides, type Result, type UnaskedOverride } from '../unasked';

/** Those that a container or a presentation keeps from UIKit. */
export function keptOverrides(program: Program): UnaskedOverride[] {
  return unaskedOverrides(program).filter(({ stops }) => stops.every(({ kind }) => kind !== 'embedded'));
}

/** One of Apple's modifiers whose hosting controller is never asked. */
export interface KeptModifier {
  readonly request: ModifierRequest;
  readonly hosted: Hosted;
  readonly result: Result;
}

export function keptModifiers(program: Program): KeptModifier[] {
  return modifierRequests(program).flatMap((request) => {
    const { property, site } = request;
    const hostings = statusBarLinks(program, property).length > 0 ? [] : hostingsOf(program, request);
    const [hosted] = hostings;
    const isStopped = ({ stop, links }: Hosted): boolean => !!stop && verdictAlong(links) === 'blocked';
    if (!hosted || !hostings.every(isStopped)) return [];
    const family = mainFamily(program);
    const value = valueOfModifier(program, request, family);
    const isIdle = value !== undefined && isSameValue(value, inheritedValue(property, family));
    return { request, hosted, result: isIdle ? 'holds' : modifierResult(program, property, value, site) };
  });
}
