import type { App } from '../../fixes/app';
import { judgedUsesOf } from '../../flow/mechanisms/preference/judged-uses';
import type { ScreenKey, Use } from '../../flow/screens/preference-sites';

export type KeyedUse = Use & { readonly key: ScreenKey };

/** The uses that get to UIKit, or may. Of the others, a flow rule reports the root cause. */
export function heardUses(app: App): KeyedUse[] {
  return judgedUsesOf(app.program)
    .filter(({ verdict }) => verdict !== undefined && verdict.kind !== 'blocked')
    .map(({ use }) => use)
    .filter((use): use is KeyedUse => use.key !== undefined);
}
