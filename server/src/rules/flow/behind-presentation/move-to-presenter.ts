import type { App } from '../../../fixes/app';
import type { FixOutcome } from '../../../fixes/fix';
import { planFix, type Plan } from '../../../fixes/plan';
import { guardedAt, isAvailable } from '../../../fixes/platforms';
import { addAfter, addImport, addModifier, removeModifier } from '../../../fixes/swift-edits';
import { presenterModifier, viewExtension } from '../../../fixes/templates/keys';
import { referenceTo, whyUnusable } from '../../../fixes/wiring/vocabulary';
import { constantMask } from '../../../flow/masks';
import { judge, type JudgedUse } from '../../../flow/mechanisms/preference/judged-uses';
import { allUses, usesOf } from '../../../flow/mechanisms/preference/uses';
import type { Use } from '../../../flow/screens/preference-sites';
import { localBinding } from '../../../program/bindings';
import type { Program } from '../../../program/program';
import { spellMask } from '../../../project/orientation';
import { placeOf } from '../../../swift/place';
import type { Call, FunctionDeclaration } from '../../../swift/syntax';
import { callOf, descendants, enclosing, fileOf, isFilePrivate, sourceOf } from '../../../swift/walk';
import { contains } from '../../../text/location';
import { Refusal } from '../../../text/refusal';
import { fewerAreCutOff, mayBeNil, plainRequest } from './cut-off';
import { isUp, presentersOn } from './presenter';

export function moveToPresenter(app: App, { use, routes, cutOff }: JudgedUse): FixOutcome {
  return planFix(app, { title: 'Ask on the presenter, for as long as it presents', safety: 'unsafe' }, (plan) => {
    const { program } = plan;
    const request = plainRequest(use);
    if (cutOff.length < routes.length)
      throw new Refusal('The view is also shown where the request works, so it has to stay.');
    plan.edit(removeModifier(request));
    const presenters = new Set(cutOff.flatMap((route) => presentersOn(program, use, route)));
    for (const presenter of presenters) {
      const modifier = `.${supportModifier(plan, use, presenter)}(${maskAt(program, use, presenter)}, while: ${isUp(program, presenter)})`;
      plan.edit(addModifier(lastRequestOn(program, use, presenter), guardedAt(app, presenter, modifier)));
    }
    if (!isAvailable(app, 16))
      plan.notes.push('A request on the presenter is reported to turn the screen on iOS 16, and not on iOS 15.');
    return (after) => {
      fewerAreCutOff(program)(after);
      if (replacedRequests(after.program) > replacedRequests(program))
        throw new Refusal('A view above the presenter makes a request of its own, which would replace this one.');
    };
  });
}

/** The request as the presenter can spell it: a constant, or an expression that needs nothing from inside the content. */
function maskAt(program: Program, use: Use, presenter: Call): string {
  const { value } = use;
  const mask = constantMask(program, value);
  if (mask) return spellMask(mask);
  const isInline = value && fileOf(value) === fileOf(presenter) && contains(presenter, value);
  const needsContent =
    isInline &&
    descendants(value).some((node) => {
      const binding = node.kind === 'name' ? localBinding(node) : undefined;
      return (
        binding &&
        binding.kind !== 'parameter' &&
        (binding.kind === 'closure-parameter' || contains(presenter, binding))
      );
    });
  if (isInline && !needsContent && !mayBeNil(use) && !/[\r\n]/.test(sourceOf(value))) return sourceOf(value);
  throw new Refusal("The orientations depend on the presented view's state, which the presenter does not have.");
}

/** In one chain the last request wins, so the new one goes after those that the presenter makes for itself. */
function lastRequestOn(program: Program, { key }: Use, presenter: Call): Call {
  const requests = allUses(program).flatMap((use) => (use.key === key ? use.node : []));
  let last = presenter;
  for (
    let link: Call | undefined = presenter;
    link;
    link = link.parent?.kind === 'member' ? callOf(link.parent) : undefined
  )
    if (requests.includes(link)) last = link;
  return last;
}

function replacedRequests(program: Program): number {
  return allUses(program).filter(
    (use) =>
      use.node.kind === 'call' &&
      use.node.arguments[1]?.label === 'while' &&
      judge(program, use).routes.every(({ replacedBy }) => replacedBy),
  ).length;
}

/** The name of the `while:` form of the key's modifier, which is written beside the plain one when first needed. */
function supportModifier(plan: Plan, { key }: Use, presenter: Call): string {
  const { program } = plan;
  if (!key) throw new Refusal('The modifier is not defined yet.');
  const here = fileOf(presenter);
  const modifiers = [...usesOf(program, key).modifiers].flatMap(([scope, inner]) =>
    scope.kind === 'function' && !inner.inner && !isFilePrivate(scope) && takesMaskFirst(scope) ? scope : [],
  );
  const existing = modifiers.find(
    ({ parameters }) => parameters.length === 2 && !parameters[0]?.label && parameters[1]?.label === 'while',
  );
  const plain = modifiers.find((each) => !program.files.isDependency(fileOf(each).path));
  const home = existing ?? plain ?? key.type;
  const module = program.moduleOf(fileOf(home).path);
  const imports = module && module !== program.moduleOf(here.path) ? [module.name] : [];
  plan.reliesOn(home);
  if (home !== key.type) plan.edit(...imports.flatMap((name) => addImport(here, name)));
  if (existing) return existing.name;
  const name = plain?.name ?? 'supportedOrientations';
  const reason = whyUnusable(program, key, plain ? fileOf(plain) : here);
  if (reason) throw new Refusal(reason);
  const code = presenterModifier(referenceTo(key), name);
  if (plain) {
    const isPublic = plain.modifiers.includes('public');
    plan.edit(addAfter(plain, plan.qualified(isPublic ? code.replace(/^func /m, 'public func ') : code), true));
  } else if (isFilePrivate(key.type)) {
    throw new Refusal(`${key.type.name} (${placeOf(key.type, 'path')}) is private. Make it internal, and try again.`);
  } else {
    plan.addSource({ name: 'PresenterOrientations', declarations: [viewExtension([code])], beside: here, imports });
  }
  return name;
}

function takesMaskFirst(modifier: FunctionDeclaration): boolean {
  return (
    modifier.parameters[0]?.type?.name === 'UIInterfaceOrientationMask' && enclosing(modifier, 'type')?.name === 'View'
  );
}
