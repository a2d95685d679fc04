import type { App } from '../../../fixes/app';
import type { FixOutcome } from '../../../fixes/fix';
import { planFix } from '../../../fixes/plan';
import { isAvailable, otherPlatformsAt } from '../../../fixes/platforms';
import { addModifier, remove } from '../../../fixes/swift-edits';
import { judge } from '../../../flow/mechanisms/preference/judged-uses';
import { hasPlainValue, screenKeys } from '../../../flow/mechanisms/preference/keys';
import { allUses, usesOf } from '../../../flow/mechanisms/preference/uses';
import type { ScreenProperty } from '../../../flow/screen-property';
import { isOptionSet, possibleValues, spellValue, type ScreenValue } from '../../../flow/screen-values';
import { passageThrough } from '../../../flow/screens/containers';
import { allOf } from '../../../program/doubt';
import { constructionsOf } from '../../../program/mentions';
import type { Program } from '../../../program/program';
import { subclassesOf } from '../../../program/references';
import { placeOf } from '../../../swift/place';
import type { Node } from '../../../swift/syntax';
import { callOf, enclosingMember, fileOf, isFilePrivate, isInPreview, statementsOf } from '../../../swift/walk';
import { Refusal } from '../../../text/refusal';
import type { EmbeddedOverride } from './find';

const BY_HAND = 'Make the request with a modifier on the SwiftUI view instead.';

/** A constant override gives way to a modifier wherever the representable is shown. */
export function moveOverrideToModifier(app: App, { answer, representables }: EmbeddedOverride): FixOutcome {
  return planFix(app, { title: 'Ask with a modifier where the view is shown', safety: 'unsafe' }, (plan) => {
    const { program } = plan;
    const { property, owner, node } = answer;
    const [value, other] = possibleValues(program, property, statementsOf(node)) ?? [];
    if (value === undefined || other !== undefined) throw new Refusal(`The answer is not one constant. ${BY_HAND}`);
    if (subclassesOf(program, owner).length > 0) throw new Refusal(`${owner.name} has subclasses. ${BY_HAND}`);
    if (app.projects.consumersOf(fileOf(node).path).filter(({ product }) => product === 'app').length > 1)
      throw new Refusal(`Another app builds ${owner.name} too, and may present it. ${BY_HAND}`);
    const sites = representables
      .flatMap((type) => {
        const built = allOf(constructionsOf(program, type));
        if (!built) throw new Refusal(`Not every place that shows ${type.name} could be found. ${BY_HAND}`);
        return built;
      })
      .filter((site) => !isInPreview(site));
    const apples = appleModifier(app, property, value);
    for (const site of sites) {
      const view = wholeView(site);
      if (!view || otherPlatformsAt(app, site).length > 0)
        throw new Refusal(`A modifier at ${placeOf(site, 'path')} might not compile. ${BY_HAND}`);
      plan.edit(addModifier(view, apples ?? `.${ownModifier(program, property, site)}(${spellValue(value)})`));
    }
    plan.edit(remove(node));
    return (after) => {
      if (!apples && countWorking(after.program) < countWorking(program) + sites.length)
        throw new Refusal(
          'A request from the SwiftUI view would not be sure to reach UIKit either. Present the controller full screen instead.',
        );
    };
  });
}

function appleModifier(app: App, property: ScreenProperty, value: ScreenValue): string | undefined {
  if (property === 'status-bar-hidden' && app.program.target.info?.controllerBasedStatusBar?.value !== false)
    return `.statusBarHidden(${spellValue(value)})`;
  if (!isAvailable(app, 16)) return undefined;
  if (property === 'home-indicator') return `.persistentSystemOverlays(${value ? '.hidden' : '.automatic'})`;
  // Left and right are not leading and trailing in every language, so they carry over only with all the others.
  const isExact = property === 'deferred-edges' && isOptionSet(value) && !/left|right/.test(spellValue(value));
  return isExact ? `.defersSystemGestures(on: ${spellValue(value)})` : undefined;
}

/** The name of the app's `View` method that takes the value and sets a key with it. */
function ownModifier(program: Program, property: ScreenProperty, site: Node): string {
  const found = screenKeys(program)
    .filter((key) => key.property === property && hasPlainValue(key))
    .flatMap((key) => [...usesOf(program, key).modifiers])
    .find(([scope, { value, replaces }]) => {
      const [only, more] = scope.kind === 'function' ? scope.parameters : [];
      return (
        replaces &&
        only &&
        !more &&
        !only.label &&
        value?.kind === 'name' &&
        value.name === only.name &&
        scope.parent?.kind === 'type' &&
        scope.parent.name === 'View' &&
        !isFilePrivate(scope) &&
        program.moduleOf(fileOf(scope).path) === program.moduleOf(fileOf(site).path)
      );
    });
  if (!found) throw new Refusal('The app has no modifier for this yet. Run `rootward scaffold`, then fix this again.');
  return found[0].name;
}

function countWorking(program: Program): number {
  return allUses(program).filter((use) => {
    const { verdict, cutOff } = judge(program, use);
    return verdict?.kind === 'reaches' && cutOff.length === 0;
  }).length;
}

/** The construction with its modifiers, where any view may stand in its place. */
function wholeView(construction: Node): Node | undefined {
  let view = construction;
  while (view.parent?.kind === 'member') view = callOf(view.parent) ?? view.parent;
  const member = enclosingMember(view);
  if (view.kind !== 'call' || member?.type?.keyword !== 'some' || !['View', 'Scene'].includes(member.type.name))
    return undefined;
  let holder: Node | undefined = view.parent;
  while (holder?.kind === 'branch' || holder?.kind === 'choice') holder = holder.parent;
  if (holder === member) return view;
  const call = holder?.kind === 'closure' && holder.parent?.kind === 'call' ? holder.parent : undefined;
  const argument = call?.arguments.find(({ value }) => value === holder);
  const passage = call && argument && passageThrough(call, argument, []);
  return passage && passage !== 'action' ? view : undefined;
}
