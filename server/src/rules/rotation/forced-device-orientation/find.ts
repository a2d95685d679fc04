import { isSingleton } from '../../../flow/singletons';
import { throughConstants } from '../../../program/expressions';
import type { Program } from '../../../program/program';
import { runsFrom } from '../../../program/system-versions';
import type { Call, Node } from '../../../swift/syntax';
import { callOf, isDamaged, isInPreview, receiverOf, sourceOf } from '../../../swift/walk';

/** The first iOS with `requestGeometryUpdate`, and the first that ignores the key. */
export const GEOMETRY_VERSION = 16;

/** Calls that set `UIDevice`'s "orientation" key where iOS 16 or later runs them. */
export function forcedTurns(program: Program): Call[] {
  return program
    .sourcesWith('UIDevice', 'setValue')
    .flatMap((source) => program.parse(source)?.references.get('setValue') ?? [])
    .flatMap((reference) => callOf(reference) ?? [])
    .filter((call) => {
      const [, key] = call.arguments;
      if (!key?.label?.startsWith('forKey') || !isSingleton(program, 'UIDevice', receiverOf(call), call)) return false;
      // Damage may have swallowed the version test around the call.
      return isOrientationKey(program, key.value) && !isInPreview(call) && !isDamaged(call);
    })
    .filter((call) => runsFrom(program, GEOMETRY_VERSION, call));
}

function isOrientationKey(program: Program, node: Node): boolean {
  const key = throughConstants(program, node);
  return key.kind === 'literal' ? key.value === 'orientation' : /^#keyPath\(.*\borientation\)$/.test(sourceOf(key));
}
