import { applicationsOf, modifierAround } from '../../../flow/mechanisms/preference/uses';
import type { Boundary, RouteHop } from '../../../flow/screens/route';
import type { Place } from '../../../flow/screens/route-table';
import { stepsFrom } from '../../../flow/screens/steps';
import { examplesOf } from '../../../program/doubt';
import type { Program } from '../../../program/program';
import type { Call, Node, Reference } from '../../../swift/syntax';
import { otherKey, otherKeyTypes, type OtherKey } from '../other-keys';

export interface UnheardValue {
  readonly key: OtherKey;
  /** The setter, or the application of the modifier that holds it. */
  readonly node: Call | Reference;
  /** A presentation that stops it. Undefined where it gets to the top with no reader on the way. */
  readonly boundary: Boundary | undefined;
}

interface Silence {
  readonly boundary: Boundary | undefined;
  readonly isShown: boolean;
  /** Whether it comes out of the modifier that it is set in. */
  readonly comesOut: boolean;
}

export function unheardValues(program: Program): UnheardValue[] {
  return otherKeyTypes(program)
    .flatMap((type) => otherKey(program, type) ?? [])
    .flatMap((key) => {
      const found: UnheardValue[] = [];
      const writers = new Set<Call | Reference>(key.setters);
      for (const node of writers) {
        const modifier = modifierAround(program, node);
        const silence = silenceAbove(key, node, modifier);
        if (modifier && silence?.comesOut)
          for (const each of examplesOf(applicationsOf(program, modifier))) writers.add(each);
        else if (silence?.isShown) found.push({ key, node, boundary: silence.boundary });
      }
      return found;
    });
}

/**
 * Undefined where a reader hears it on some route, or may. Unlike a search for all routes, this one ends at the first
 * such route, which for a sound key is in the file that it starts in.
 */
function silenceAbove({ search }: OtherKey, start: Node, modifier: Node | undefined): Silence | undefined {
  const pending: Place[] = [{ node: start, cargo: 'view' }];
  const seen = new Set([start]);
  let [boundary, isShown, comesOut]: [Boundary | undefined, boolean, boolean] = [undefined, false, false];
  for (let place = pending.pop(); place; place = pending.pop()) {
    comesOut ||= place.node === modifier;
    for (const step of place.node === modifier ? [] : stepsFrom(search, place)) {
      const stop = step.hops.find((hop) => hop.kind !== 'view' && hop.kind !== 'doubt' && !isPlainHost(hop));
      if (stop?.kind === 'boundary') [boundary, isShown] = [boundary ?? stop, true];
      else if (stop) return undefined;
      else if ('to' in step) {
        if (!seen.has(step.to.node)) pending.push(step.to);
        seen.add(step.to.node);
      } else if (['scene', 'window', 'presented'].includes(step.end.kind)) isShown = true;
      else if (step.end.kind !== 'preview' && step.end.kind !== 'unused') return undefined;
    }
  }
  return { boundary, isShown, comesOut };
}

/** A subclass may wrap its root view in a reader. */
function isPlainHost(hop: RouteHop): boolean {
  return hop.kind === 'hosting' && !hop.controller;
}
