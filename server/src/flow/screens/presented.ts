import type { Program } from '../../program/program';
import type { Node } from '../../swift/syntax';
import { plainFinder } from './installation';
import { isBuilt } from './route';
import { controllerFrom, familyOf } from './uikit/controllers';
import { placementsOf } from './uikit/placements';

/** Whether a view, given as an expression, or a controller, given as a type, is only ever presented over the whole window. */
export function isPresented(program: Program, holder: Node): boolean {
  const each =
    holder.kind === 'type'
      ? familyOf(program, holder)
          .flatMap((type) => placementsOf(program, controllerFrom(program, type)))
          .map(
            (placement) => placement.kind === 'presented' && /^(overF|f)ullScreen$/.test(placement.presentation.style),
          )
      : plainFinder(program)
          .routesFrom(holder)
          .filter(isBuilt)
          .map(({ boundary }) => boundary?.name === 'fullScreenCover');
  return each.length > 0 && each.every(Boolean);
}
