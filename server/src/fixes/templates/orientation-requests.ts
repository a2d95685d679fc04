import { render } from '../template';
import template from './OrientationRequests.swift';

export interface OrientationRequestsOptions {
  readonly store: string;
  readonly modifier: string;
  readonly deploymentTarget: number | undefined;
  /** The app's own variable, which then gets each request. Without one, the delegates ask `store.mask(for:)`. */
  readonly lock?: string;
  /** What other modules need. A second public modifier of one name would make its calls ambiguous. */
  readonly exports?: 'store' | 'all';
}

/** Declares the modifier that holds a request while its view is in a window, and the store behind it. */
export function orientationRequests(options: OrientationRequestsOptions): string {
  const { store, modifier, deploymentTarget, lock, exports } = options;
  return render(template, {
    part: 'requests',
    deploymentTarget,
    sections: { 'own-lock': lock !== undefined, 'per-scene': lock === undefined },
    names: {
      'public func supportedOrientations': `${exports === 'all' ? 'public ' : ''}func ${modifier}`,
      'public ': exports ? undefined : '',
      OrientationRequests: store,
      'AppDelegate.orientationLock': lock,
    },
  });
}
