import type { App } from '../../../fixes/app';
import type { FixOutcome } from '../../../fixes/fix';
import { planFix, type Plan } from '../../../fixes/plan';
import { isAvailable, otherPlatformsAt } from '../../../fixes/platforms';
import { removeWithComment } from '../../../fixes/removal';
import { addModifier } from '../../../fixes/swift-edits';
import { holdOrientations } from '../../../fixes/wiring/direct';
import { maskMethodFiles } from '../../../fixes/wiring/mask-answers';
import { modifierHome } from '../../../fixes/wiring/modifier-home';
import { startOf } from '../../../fixes/wiring/start';
import { usualSpelling } from '../../../fixes/wiring/undefined-calls';
import { requestsOf } from '../../../flow/mechanisms/all';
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
import {
  calleeName,
  callOf,
  enclosingMember,
  fileOf,
  isFilePrivate,
  isInPreview,
  statementsOf,
} from '../../../swift/walk';
import { Refusal } from '../../../text/refusal';
import type { EmbeddedOverride } from './find';

/** Each takes any view as a plain argument. */
const LAYERS = ['background', 'overlay'];
const BY_HAND = 'Make the request with a modifier on the SwiftUI view instead.';

/** A constant override gives way to a modifier wherever the representable is shown. */
export function moveOverrideToModifier(
  app: App,
  { answer, representables, stops, result }: EmbeddedOverride,
): FixOutcome {
  return planFix(app, { title: 'Ask with a modifier where the view is shown', safety: 'unsafe' }, (plan) => {
    const { program } = plan;
    const { property, owner, node } = answer;
    const [value, other] = possibleValues(program, property, statementsOf(node)) ?? [];
    if (value === undefined || other !== undefined) throw new Refusal(`The answer is not one constant. ${BY_HAND}`);
    if (result === 'may-hold' && property !== 'orientations')
      throw new Refusal('Another modifier may speak for the same screen. Keep one of the two by hand.');
    if (stops.some(({ kind }) => kind !== 'embedded'))
      throw new Refusal(`${owner.name} is shown in other ways too. ${BY_HAND}`);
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
    const [first] = sites;
    if (!first) throw new Refusal(`Where the view is shown cannot be told. ${BY_HAND}`);
    plan.edit(removeWithComment(node));
    const apples = appleModifier(app, property, value);
    const held =
      property === 'orientations' && !ownModifier(program, property, first) ? holderFor(plan, sites) : undefined;
    for (const site of sites) {
      const view = wholeView(site);
      if (!view || otherPlatformsAt(app, site).length > 0)
        throw new Refusal(`A modifier at ${placeOf(site, 'path')} might not compile. ${BY_HAND}`);
      const name = held ?? ownModifier(program, property, site);
      const modifier = apples ?? (name && `.${name}(${spellValue(value)})`);
      if (!modifier)
        throw new Refusal('The app has no modifier for this yet. Run `rootward scaffold`, then fix this again.');
      plan.edit(addModifier(view, modifier));
    }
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
function ownModifier(program: Program, property: ScreenProperty, site: Node): string | undefined {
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
        program.shareModule(fileOf(scope).path, fileOf(site).path)
      );
    });
  return found?.[0].name;
}

/** The name of a modifier that works wherever its view stands. */
function holderFor(plan: Plan, sites: readonly Node[]): string {
  const start = startOf(plan.program);
  const callers = sites.map(fileOf);
  const users = [...callers, ...maskMethodFiles(plan.program, start)];
  const home = modifierHome(plan, { entry: fileOf(start.entry), users, callers, isForAllViews: false });
  return holdOrientations(plan, start, { home, spellings: usualSpelling(plan, 'orientations'), setters: [] });
}

function countWorking(program: Program): number {
  const isCutOff = (node: Node): boolean =>
    allUses(program).some((use) => use.node === node && judge(program, use).cutOff.length > 0);
  return requestsOf(program).filter(
    ({ node, outcome }) => node.kind === 'call' && outcome().verdict === 'reaches' && !isCutOff(node),
  ).length;
}

/** The construction with its modifiers, where any view may stand in its place. */
function wholeView(construction: Node): Node | undefined {
  let view = construction;
  while (view.parent?.kind === 'member') view = callOf(view.parent) ?? view.parent;
  const member = enclosingMember(view);
  if (view.kind !== 'call' || member?.type?.keyword !== 'some' || !['View', 'Scene'].includes(member.type.name))
    return undefined;
  if (LAYERS.includes(calleeName(view.parent) ?? '')) return view;
  let holder: Node | undefined = view.parent;
  while (holder?.kind === 'branch' || holder?.kind === 'choice') holder = holder.parent;
  if (holder === member) return view;
  const call = holder?.kind === 'closure' && holder.parent?.kind === 'call' ? holder.parent : undefined;
  const argument = call?.arguments.find(({ value }) => value === holder);
  const passage = call && argument && passageThrough(call, argument, []);
  return passage && passage !== 'action' ? view : undefined;
}
