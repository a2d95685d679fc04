import type { Program } from '../../../program/program';
import type { TypeDeclaration } from '../../../swift/syntax';
import { unaskedOverrides, type UnaskedOverride } from '../unasked';

export interface EmbeddedOverride extends UnaskedOverride {
  readonly representables: readonly [TypeDeclaration, ...TypeDeclaration[]];
}

/** The overrides that UIKit never asks, of controllers that a `UIViewControllerRepresentable` shows. */
export function embeddedOverrides(program: Program): EmbeddedOverride[] {
  return unaskedOverrides(program).flatMap((unasked) => {
    const [first, ...others] = new Set(
      unasked.stops.flatMap((stop) => (stop.kind === 'embedded' ? stop.representable : [])),
    );
    return first ? { ...unasked, representables: [first, ...others] } : [];
  });
}
