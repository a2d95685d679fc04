import { rememberedOnce } from '../../program/program';
import { appMask } from './app-mask';
import { delegateLock } from './delegate-lock/mechanism';
import { packageLock } from './delegate-lock/packages';
import { deviceKey } from './device-key';
import { geometryRequest } from './geometry-request';
import type { Mechanism, Request } from './mechanism';
import { override } from './override';
import { preference } from './preference/mechanism';
import { systemModifier } from './system-modifier';
import { windowRequest } from './window-request/mechanism';

const MECHANISMS: readonly Mechanism[] = [
  preference,
  windowRequest,
  delegateLock,
  packageLock,
  systemModifier,
  appMask,
  override,
  geometryRequest,
  deviceKey,
];

export const requestsOf = rememberedOnce((program): readonly Request[] =>
  MECHANISMS.flatMap((mechanism) => mechanism.requestsIn(program)).map((request) => ({
    ...request,
    outcome: once(request.outcome),
    claim: once(request.claim),
  })),
);

function once<Answer extends object>(ask: () => Answer): () => Answer {
  let answer: Answer | undefined;
  return () => (answer ??= ask());
}
