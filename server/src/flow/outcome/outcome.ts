import type { DeviceFamily, Orientation } from '../../project/orientation';
import type { TypeDeclaration } from '../../swift/syntax';
import type { Hop } from '../hop';
import type { Verdict } from './verdict';

/** What becomes of a request, in words. */
export interface Outcome {
  readonly verdict: Verdict['kind'];
  /** "reaches ScreenController", "stops at fullScreenCover" */
  readonly headline: string;
  /** Whole sentences. */
  readonly explanation: string;
  /** From the request up to the entry point. Hops with equal kind, name and location are one. */
  readonly hops: readonly Hop[];
  /** What the screen ends up allowing, where that can be worked out. */
  readonly orientations: Partial<Record<DeviceFamily, readonly Orientation[]>>;
  /** The controllers that listen for it. */
  readonly heardBy: readonly TypeDeclaration[];
}
