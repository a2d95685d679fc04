import type { Mechanism } from './mechanism';
import { preference } from './preference/mechanism';

export const MECHANISMS: readonly Mechanism[] = [preference];
