import type { App } from '../../../fixes/app';
import type { FixOutcome } from '../../../fixes/fix';
import { observe } from '../../../fixes/observer-edits';
import { planFix } from '../../../fixes/plan';
import { guardedAt, otherPlatformsAt } from '../../../fixes/platforms';
import { addImport } from '../../../fixes/swift-edits';
import { render } from '../../../fixes/template';
import { updateCall } from '../../../fixes/templates/controller';
import { PROPERTY_FACTS, type ScreenProperty } from '../../../flow/screen-property';
import { lineageOf, ownerOf } from '../../../program/types';
import { placeOf } from '../../../swift/place';
import type { VariableDeclaration } from '../../../swift/syntax';
import { calleeName, fileOf, hasAttribute } from '../../../swift/walk';
import { Refusal } from '../../../text/refusal';
import type { SilentAnswer } from './find';
import template from './ScreenUpdate.swift';

export function addUpdateCall(app: App, { answer, storage, listener }: SilentAnswer): FixOutcome {
  const { program, projects } = app;
  const method = `${PROPERTY_FACTS[answer.property].updateCall}()`;
  return planFix(app, { title: `Call ${method} when the value changes`, safety: 'unsafe' }, (plan) => {
    const byHand = (why: string): Refusal =>
      new Refusal(
        `${why} Call ${method} on ${answer.owner.name} from the listener (${placeOf(listener.call, 'path')}).`,
      );
    if (storage.length === 0 || storage.some((property) => !takesObserver(property)))
      throw byHand('The value is not kept in a plain stored property.');
    const { deploymentTarget } = program.target;
    for (const property of storage) {
      const file = fileOf(property);
      const holder = ownerOf(program, property);
      const isOwn =
        holder && lineageOf(program, answer.owner).types.includes(holder) && !property.modifiers.includes('static');
      if (!isOwn && projects.consumersOf(file.path).some(({ product }) => product === 'extension'))
        throw byHand(`${file.path} is also built by an app extension, which has no UIApplication.`);
      if (!isOwn && !file.imports.some(({ module }) => module === 'SwiftUI' || module === 'UIKit')) {
        if (otherPlatformsAt(app, property).length > 0)
          throw byHand(`${file.path} also builds where there is no UIKit.`);
        plan.edit(...addImport(file, 'UIKit'));
      }
      const code = plan.qualified((isOwn ? updateCall : broadcast)(answer.property, deploymentTarget));
      plan.edit(...observe(property, guardedAt(app, property, code)));
    }
  });
}

function broadcast(property: ScreenProperty, deploymentTarget: number | undefined): string {
  const isOrientations = property === 'orientations';
  const names = { [PROPERTY_FACTS.orientations.updateCall]: PROPERTY_FACTS[property].updateCall };
  return render(template, {
    part: 'broadcast',
    deploymentTarget,
    sections: { orientations: isOrientations },
    slots: { 'other-property': isOrientations ? '' : render(template, { part: 'controllers', names }) },
  });
}

/** Not a constant, a subject that is sent to, or one of several in a declaration. */
function takesObserver(property: VariableDeclaration): boolean {
  const siblings = property.parent?.kind === 'type' ? property.parent.members : [];
  return (
    siblings.includes(property) &&
    !property.constant &&
    !property.isListed &&
    !property.modifiers.includes('nonisolated') &&
    !/Subject|Relay|Binding/.test(property.type?.name ?? calleeName(property.value) ?? '') &&
    (property.attributes.length === 0 || hasAttribute(property, 'Published', 'MainActor', 'objc', 'ObservationIgnored'))
  );
}
