import { resolve } from '../../../program/bindings';
import { valuesOf } from '../../../program/evaluation';
import { isAssigned } from '../../../program/expressions';
import type { Program } from '../../../program/program';
import { lineageOf, partsOf } from '../../../program/types';
import type { Node } from '../../../swift/syntax';
import { callOf, descendants, isReference, nameOf, statementsOf } from '../../../swift/walk';
import type { Controller } from './controllers';

export interface Presentation {
  /** `other` is a style whose reach depends on its context, or one that cannot be told. */
  readonly style: 'fullScreen' | 'overFullScreen' | 'custom' | 'sheet' | 'other';
  readonly capturesStatusBar: boolean;
  /** The values that are assigned to `modalPresentationStyle`. */
  readonly settings: readonly Node[];
}

export const STYLE = 'modalPresentationStyle';
export const CAPTURES = 'modalPresentationCapturesStatusBarAppearance';
const SHEETS = ['automatic', 'pageSheet', 'formSheet', 'popover'];
/** Other classes, such as `AVPlayerViewController`, choose a style of their own. */
const SHEET_BY_DEFAULT = /^UI(View|Hosting|Navigation|TabBar|TableView|CollectionView|PageView)Controller$/;

/** `trail` held the controller, `around` is other code that may set it up, and `inStoryboard` is the style given there. */
export function presentationOf(
  program: Program,
  controller: Controller,
  trail: readonly Node[],
  around: readonly Node[],
  inStoryboard?: string,
): Presentation {
  const accesses = trail.flatMap(({ parent }) => (parent?.kind === 'member' ? parent : []));
  const methods = accesses.flatMap((access) => (callOf(access) ? resolve(program, access).declarations : []));
  const parts = controller.type
    ? lineageOf(program, controller.type).types.flatMap((type) => partsOf(program, type))
    : [];
  const own = descendants(...parts, ...methods);
  const isOwn = (node: Node): boolean =>
    node.kind === 'name' || (node.kind === 'member' && nameOf(node.base) === 'self');
  const targets = [...accesses, ...own.filter(isOwn), ...descendants(...around)].filter(isReference).filter(isAssigned);
  const valuesFor = (name: string): Node[] => [
    ...targets.flatMap((target) =>
      target.name === name && target.parent?.kind === 'assignment' ? target.parent.value : [],
    ),
    ...own.flatMap((node) => (node.kind === 'variable' && node.name === name ? statementsOf(node) : [])),
  ];
  const settings = valuesFor(STYLE);
  const names = [
    ...settings.flatMap((value) => valuesOf(program, [value]) ?? 'unknown'),
    ...(inStoryboard ? [inStoryboard] : []),
  ];
  const isSheet =
    names.length > 0 ? names.every((name) => SHEETS.includes(String(name))) : isSheetByDefault(program, controller);
  const named = (['fullScreen', 'overFullScreen', 'custom'] as const).find((style) => names.includes(style));
  return {
    style: isSheet ? 'sheet' : named && (named === 'fullScreen' || !names.includes('unknown')) ? named : 'other',
    capturesStatusBar: valuesFor(CAPTURES).some((value) => value.kind !== 'literal' || value.value !== 'false'),
    settings,
  };
}

/** Not where the app has a `present` of its own, or a swizzled one, that may choose the style. */
function isSheetByDefault(program: Program, { base }: Controller): boolean {
  const overridesPresent = program
    .sourcesWith(STYLE, ['present', 'function'])
    .some((source) => source.matches(/override\s+(\w+\s+)?func present\(/));
  return (
    SHEET_BY_DEFAULT.test(base) &&
    !overridesPresent &&
    program.sourcesWith(STYLE, 'class_getInstanceMethod').length === 0
  );
}
