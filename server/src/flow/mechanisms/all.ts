import type { Mechanism } from './mechanism';
import { preference } from './preference/mechanism';
import { windowRequest } from './window-request/mechanism';

export const MECHANISMS: readonly Mechanism[] = [preference, windowRequest];
