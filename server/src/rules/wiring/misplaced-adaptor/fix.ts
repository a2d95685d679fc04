import type { App } from '../../../fixes/app';
import type { FixOutcome } from '../../../fixes/fix';
import { planFix } from '../../../fixes/plan';
import { remove, replace } from '../../../fixes/swift-edits';
import { attachDelegate } from '../../../fixes/wiring/adaptors';
import { adaptors, type Adaptor } from '../../../flow/launch/entry';
import { plainFinder } from '../../../flow/screens/installation';
import { isBuilt } from '../../../flow/screens/route';
import { uncertainRegionsAt } from '../../../program/compiled';
import type { Program } from '../../../program/program';
import { allMembers, inheritsFrom, partsOf, qualifiedName } from '../../../program/types';
import { placeOf } from '../../../swift/place';
import type { Node, TypeDeclaration } from '../../../swift/syntax';
import { fileOf, hasAttribute, isFilePrivate, sourceOf } from '../../../swift/walk';
import { Refusal } from '../../../text/refusal';

/** Leaves the `App` with the one adaptor. */
export function keepOneAdaptor(app: App, adaptor: Adaptor, swiftUIApp: TypeDeclaration): FixOutcome {
  const { program } = app;
  const { property, delegate } = adaptor;
  const kept = adaptors(program).find((each) => each !== adaptor && each.owner === swiftUIApp);
  const title = kept ? `Keep only the first adaptor of ${swiftUIApp.name}` : `Move the adaptor to ${swiftUIApp.name}`;
  return planFix(app, { title, safety: 'unsafe' }, (plan) => {
    if (!delegate)
      throw new Refusal(`The source of its delegate cannot be seen. Keep one adaptor, in ${swiftUIApp.name}.`);
    if (kept && (kept.delegate !== delegate || uncertainRegionsAt(kept.property).length > 0)) {
      throw new Refusal(
        `An app has one delegate, and ${placeOf(kept.property, 'path')} chooses it. Move the methods of ${delegate.name} into that class, and delete this adaptor.`,
      );
    }
    if (app.projects.consumersOf(fileOf(property).path).filter(({ product }) => product === 'app').length > 1)
      throw new Refusal(`Several apps build ${fileOf(property).path}. Give each App the adaptor, and delete this one.`);
    if (!kept) attachDelegate(plan, swiftUIApp, delegate);
    plan.edit(
      isUsed(program, adaptor)
        ? replace(property, plan.qualified(fromEnvironment(program, adaptor, delegate)))
        : remove(property),
    );
  });
}

/** By the text, which also has the branches that other platforms compile. */
function isUsed(program: Program, { property, owner }: Adaptor): boolean {
  const word = new RegExp(`(?<![\\w@])_?${property.name}\\b`, 'g');
  const count = (node: Node): number => sourceOf(node).match(word)?.length ?? 0;
  const inOwner = (owner ? partsOf(program, owner) : []).reduce((sum, part) => sum + count(part), 0);
  return inOwner > count(property) || (!isFilePrivate(property) && program.mentions([property.name, 'member']));
}

/** SwiftUI puts a delegate that can be observed in the environment of the App's scenes. */
function fromEnvironment(program: Program, { property, owner }: Adaptor, delegate: TypeDeclaration): string {
  const routes =
    owner && inheritsFrom(program, owner, 'View') ? plainFinder(program).routesFrom(owner).filter(isBuilt) : [];
  const isInScene = routes.length > 0 && routes.every(({ end, host }) => end.kind === 'scene' && !host);
  const isWrapperUsed =
    owner && allMembers(program, owner).some((each) => new RegExp(`[_$]${property.name}\\b`).test(sourceOf(each)));
  const [type, declaration] = [qualifiedName(delegate), [...property.modifiers, 'var', property.name].join(' ')];
  if (isInScene && !isWrapperUsed) {
    if (inheritsFrom(program, delegate, 'ObservableObject')) return `@EnvironmentObject ${declaration}: ${type}`;
    if (hasAttribute(delegate, 'Observable')) return `@Environment(${type}.self) ${declaration}`;
  }
  throw new Refusal(
    `${property.name} is in use. Keep one adaptor in the App and hand its delegate on, or make ${delegate.name} an ObservableObject and read it with @EnvironmentObject.`,
  );
}
