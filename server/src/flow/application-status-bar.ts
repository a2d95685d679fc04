import { resolve } from '../program/bindings';
import { isAssigned } from '../program/expressions';
import { rememberedOnce, type Program } from '../program/program';
import type { Assignment, Call, Reference } from '../swift/syntax';
import { callOf, fileOf, isInPreview } from '../swift/walk';
import { onlyValue, valuesOn } from './device-values';
import type { ScreenValue } from './screen-values';
import { isSingletonProperty } from './singletons';

export type StatusBarProperty = 'status-bar-style' | 'status-bar-hidden';

/** A use of one of `UIApplication`'s own status bar setters. */
export interface ApplicationSetter {
  readonly node: Assignment | Call;
  readonly reference: Reference;
  readonly property: StatusBarProperty;
  /** Undefined where it is not one constant. */
  readonly value: ScreenValue | undefined;
}

const SETTERS: readonly (readonly [name: string, property: StatusBarProperty])[] = [
  ['statusBarStyle', 'status-bar-style'],
  ['setStatusBarStyle', 'status-bar-style'],
  ['isStatusBarHidden', 'status-bar-hidden'],
  ['setStatusBarHidden', 'status-bar-hidden'],
];

export const applicationSetters = rememberedOnce((program): readonly ApplicationSetter[] =>
  SETTERS.flatMap(([name, property]) =>
    applicationMembers(program, name).flatMap((reference): ApplicationSetter | [] => {
      const node =
        isAssigned(reference) && reference.parent?.kind === 'assignment' ? reference.parent : callOf(reference);
      const given = node?.kind === 'call' ? node.arguments[0]?.value : node?.value;
      if (!node || !given) return [];
      return { node, reference, property, value: onlyValue(valuesOn(program, 'iphone', property, [given])) };
    }),
  ),
);

/** The app's own references to one of `UIApplication`'s members. An extension may have taken the name. */
export function applicationMembers(program: Program, name: string): Reference[] {
  return program
    .references(name, 'UIApplication')
    .filter((reference) => isSingletonProperty(program, 'UIApplication', name, reference))
    .filter((reference) => !isInPreview(reference) && !program.files.isDependency(fileOf(reference).path))
    .filter(
      (reference) =>
        !resolve(program, reference).declarations.some(
          ({ parent }) => parent?.kind === 'type' && parent.name === 'UIApplication',
        ),
    );
}

const PLIST_STYLES = new Map([
  ['', 'default'],
  ['UIStatusBarStyleDefault', 'default'],
  ['UIStatusBarStyleDarkContent', 'darkContent'],
  ['UIStatusBarStyleLightContent', 'lightContent'],
  ['UIStatusBarStyleBlackOpaque', 'lightContent'],
  ['UIStatusBarStyleBlackTranslucent', 'lightContent'],
]);

/** What Info.plist gives the status bar while controllers do not decide it. */
export function statusBarInPlist({ target: { info } }: Program, property: StatusBarProperty): ScreenValue | undefined {
  if (property === 'status-bar-hidden') return info?.statusBarHidden?.value;
  return info?.statusBarStyle && PLIST_STYLES.get(info.statusBarStyle.value);
}
