import type { Stats } from 'node:fs';

type FileFacts = Pick<Stats, 'size' | 'ino' | 'mtimeMs' | 'ctimeMs'>;

/** File systems move their clocks in steps of up to 16 ms, and the oldest in steps of two seconds. */
const FINE_STEP_MS = 40;
const COARSE_STEP_MS = 2000 + FINE_STEP_MS;

/** The time of the last status change is in it, which no program can set back. */
export function stampOf({ size, ino, mtimeMs, ctimeMs }: FileFacts): string {
  return `${size} ${ino} ${mtimeMs} ${ctimeMs}`;
}

/** False while a further edit could fall into the same step of the clock, and so leave the stamp as it is. */
export function isSettled({ mtimeMs, ctimeMs }: FileFacts, now: number): boolean {
  const changedAt = Math.max(mtimeMs, ctimeMs);
  return now - changedAt > (changedAt % 1000 === 0 ? COARSE_STEP_MS : FINE_STEP_MS);
}
