import type { FixCase } from '../repair';
import * as appLifecycle from './app-lifecycle';
import * as ownController from './own-controller';
import * as ownLock from './own-lock';
import * as presentation from './presentation';
import * as rootController from './root-controller';
import * as windowRequests from './window-requests';

export const CASES = {
  'app-lifecycle': appLifecycle,
  'root-controller': rootController,
  "the app's own controller": ownController,
  'behind a presentation': presentation,
  'wherever the view stands': windowRequests,
  "the app's own lock": ownLock,
};

export const ALL_FIXES: readonly (readonly [name: string, FixCase])[] = Object.entries(CASES).flatMap(
  ([group, { FIXES }]) => Object.entries(FIXES).map(([name, fixCase]) => [`${group}: ${name}`, fixCase] as const),
);
