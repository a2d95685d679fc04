import { lockWrites } from '../flow/mechanisms/delegate-lock/locks';
import { tellingOf, type Telling } from '../flow/mechanisms/delegate-lock/telling';
import { PROPERTY_FACTS, type ScreenProperty } from '../flow/screen-property';
import type { Program } from '../program/program';
import { foreignSuperclasses, lineageOf, ownerOf } from '../program/types';
import { placeOf } from '../swift/place';
import type { FunctionDeclaration, VariableDeclaration } from '../swift/syntax';
import { fileOf, hasAttribute, sourceOf } from '../swift/walk';
import { lineStart } from '../text/lines';
import { Refusal, refusalOf } from '../text/refusal';
import { observe, takesObserver } from './observer-edits';
import type { Plan } from './plan';
import { guardedAt, lowestVersionAt, otherPlatformsAt } from './platforms';
import { addImport } from './swift-edits';
import { broadcast } from './templates/screen-update';

const DOUBTFUL: readonly Telling['kind'][] = ['transition', 'substitute', 'root-only'];

/** Makes UIKit ask again whenever a variable that no controller holds is set. */
export function announceChanges(plan: Plan, variable: VariableDeclaration, property: ScreenProperty): void {
  const { app, program } = plan;
  const file = fileOf(variable);
  const byHand = (why: string): Refusal =>
    new Refusal(
      `${why} Call ${PROPERTY_FACTS[property].updateCall}() on the root and the presented controllers wherever ${variable.name} is set.`,
    );
  if (!takesObserver(variable))
    throw byHand(`${variable.name} (${placeOf(variable, 'path')}) is not a plain stored property.`);
  if (app.projects.consumersOf(file.path).some(({ product }) => product === 'extension'))
    throw byHand(`${file.path} is also built by an app extension, which has no UIApplication.`);
  if (!file.imports.some(({ module }) => module === 'SwiftUI' || module === 'UIKit')) {
    if (otherPlatformsAt(app, variable).length > 0) throw byHand(`${file.path} also builds where there is no UIKit.`);
    plan.edit(...addImport(file, 'UIKit'));
  }
  const code = broadcast(property, lowestVersionAt(app, variable), isOnMainActor(program, variable));
  plan.edit(...observe(variable, guardedAt(app, variable, plan.qualified(code))));
}

/** For a fix that has UIKit read a lock, or a mask method's locks, for the first time: that alone would not do. */
export function announceUntold(plan: Plan, subject: FunctionDeclaration | VariableDeclaration): void {
  const writes = lockWrites(plan.program).filter(
    ({ lock }) => lock.variable === subject || lock.method?.node === subject,
  );
  for (const variable of new Set(writes.map(({ lock }) => lock.variable))) {
    const tellings = writes
      .filter(({ lock }) => lock.variable === variable)
      .map((write) => tellingOf(plan.program, write).kind);
    const announce = (): void => announceChanges(plan, variable, 'orientations');
    if (tellings.includes('untold')) announce();
    // These may work as they are, so the fix goes on without the observer where that cannot be added.
    else if (tellings.some((kind) => DOUBTFUL.includes(kind))) refusalOf(announce);
  }
}

function isOnMainActor(program: Program, variable: VariableDeclaration): boolean {
  const head = sourceOf(variable, {
    start: lineStart(fileOf(variable).text, variable.start),
    end: variable.nameSpan.start,
  });
  if (/\bnonisolated\b/.test(head)) return false;
  const owner = ownerOf(program, variable);
  const types = owner
    ? lineageOf(program, owner).types.filter((type) => type === owner || type.keyword === 'class')
    : [];
  return (
    [variable, ...types].some((each) => hasAttribute(each, 'MainActor')) ||
    types.some(
      ({ keyword, inherits }) => keyword === 'class' && inherits.some(({ name }) => name === 'UIApplicationDelegate'),
    ) ||
    (owner !== undefined &&
      foreignSuperclasses(program, owner).some((name) => /^UI(Responder|\w+Controller)$/.test(name)))
  );
}
