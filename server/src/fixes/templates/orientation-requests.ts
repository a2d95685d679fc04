import { render } from '../template';
import template from './OrientationRequests.swift';
import { spelled, withAccess, type Spelling } from './spelling';

export interface OrientationRequestsOptions {
  readonly store: string;
  readonly modifier: string;
  /** Further names for the modifier. */
  readonly spellings?: readonly Spelling[];
  readonly deploymentTarget: number | undefined;
  /** Whether the code goes into a module of its own, which may be built for older systems than the app. */
  readonly isInLibrary?: boolean;
  /** False where a second public modifier of one name would make its calls ambiguous. */
  readonly exportsModifier?: boolean;
  /** The app's own variable, which then gets each request. Without one, the delegates ask `store.mask(for:)`. */
  readonly lock?: string;
}

/** Declares the modifier that holds a request while its view is in a window, and the store behind it. */
export function orientationRequests(options: OrientationRequestsOptions): string {
  const { store, modifier, spellings = [], deploymentTarget = 0, lock, isInLibrary = false } = options;
  const { exportsModifier = isInLibrary } = options;
  const others = spellings.map((spelling) => otherSpelling(spelling, modifier, exportsModifier));
  const code = render(template, {
    part: 'requests',
    deploymentTarget: isInLibrary ? undefined : deploymentTarget,
    sections: { 'own-lock': lock !== undefined, 'per-scene': lock === undefined, 'before-16': deploymentTarget < 16 },
    slots: { spellings: others.join('\n\n') },
    names: {
      'public func holdsOrientations': withAccess(`public func ${modifier}`, exportsModifier),
      OrientationRequests: store,
      'AppDelegate.orientationLock': lock,
    },
  });
  return withAccess(code, isInLibrary);
}

/** A method, for a `viewExtension`, that passes its argument on to `modifier`. */
export function otherSpelling(spelling: Spelling, modifier: string, isPublic: boolean): string {
  const names = { otherSpelling: spelling.name, holdsOrientations: modifier };
  return withAccess(spelled(render(template, { part: 'spelling', names }), spelling), isPublic);
}
