import type { DoubtOf, ReadingDoubt } from '../program/doubt';

/** Why a verdict is unknown. */
export type Doubt = DoubtOf<
  | ReadingDoubt
  | 'conflicting-reports'
  | 'unseen-container'
  | 'nested-host'
  | 'child-controller'
  | 'not-full-screen'
  | 'swizzling'
  | 'old-systems'
  | 'side-channel'
  | 'unclear-listener'
  | 'unclear-key-use'
  | 'unclear-scene-delegate'
  | 'unclear-root'
  | 'no-entry-point'
>;
