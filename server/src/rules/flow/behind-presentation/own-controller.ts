import type { App } from '../../../fixes/app';
import type { FixOutcome } from '../../../fixes/fix';
import { planFix, type Plan } from '../../../fixes/plan';
import { otherPlatformsAt, otherPlatformsOf } from '../../../fixes/platforms';
import { addAfter, replace } from '../../../fixes/swift-edits';
import { HOSTED_COVER, hostedCover, plainCover } from '../../../fixes/templates/presentation';
import {
  addController,
  callOfController,
  controllersHearing,
  wrappingContent,
  type ControllerCall,
} from '../../../fixes/wiring/controller-call';
import { swapPlainHost } from '../../../fixes/wiring/swap-host';
import { delegateMasks } from '../../../flow/launch/allowances';
import type { JudgedUse } from '../../../flow/mechanisms/preference/judged-uses';
import { screenKeys } from '../../../flow/mechanisms/preference/keys';
import { isFullScreen } from '../../../flow/screens/installation';
import type { Use } from '../../../flow/screens/preference-sites';
import type { Route } from '../../../flow/screens/route';
import type { SourceModule } from '../../../project/target';
import { placeOf } from '../../../swift/place';
import type { Call, SwiftFile } from '../../../swift/syntax';
import { enclosingMember, fileOf, isLocal, nameLocation, sourceOf } from '../../../swift/walk';
import { Refusal } from '../../../text/refusal';
import { declaredBeside, fewerAreCutOff, presentationOn } from './cut-off';

const COVER_LABELS = ['isPresented', 'item', 'onDismiss', 'content'];
const HOW_IT_DIFFERS = `${HOSTED_COVER} presents through UIKit, so it is not SwiftUI's cover: it always animates, the presenter leaves the window and gets onDisappear, and presentation modifiers and zoom transitions do not apply.`;

export function presentInOwnController(app: App, { use, cutOff }: JudgedUse): FixOutcome {
  return planFix(app, { title: 'Present it full screen, in a listening controller', safety: 'unsafe' }, (plan) => {
    const { program } = plan;
    if (use.property === 'orientations' && delegateMasks(program).length > 0)
      throw new Refusal("The delegate's mask would still limit that controller.");
    const sites = cutOff.map((route) => ({
      route,
      call: route.host?.node.kind === 'call' ? route.host.node : presentationOn(route, ['fullScreenCover']),
    }));
    const controllers = new Map<SourceModule | undefined, ControllerCall>();
    const controllerFor = (home: SwiftFile): ControllerCall => {
      const module = program.moduleOf(home.path);
      const controller = controllers.get(module) ?? provideController(plan, use, home);
      controllers.set(module, controller);
      return controller;
    };
    const covers = sites.filter(({ route }) => route.boundary).map(({ call }) => call);
    for (const { route, call } of sites)
      if (!route.boundary) presentFromUIKit(plan, route, call, controllerFor(fileOf(call)));
    for (const cover of covers) {
      if (otherPlatformsAt(app, cover).includes('macOS') && program.mentions(['fullScreenCover', 'function']))
        throw new Refusal(
          `The cover at ${placeOf(cover, 'path')} also builds for macOS, as something else. Put it inside #if os(iOS) first.`,
        );
      const extra = cover.arguments.find(({ label = 'content' }) => !COVER_LABELS.includes(label));
      if (extra)
        throw new Refusal(`The cover at ${placeOf(cover, 'path')} takes ${extra.label}:, so it is not SwiftUI's own.`);
      plan.edit(replace(cover, HOSTED_COVER, nameLocation(cover)));
    }
    const homes = new Map(covers.map((cover) => [program.moduleOf(fileOf(cover).path), fileOf(cover)]));
    for (const home of homes.values()) {
      if (declaredBeside(plan, HOSTED_COVER, home)) continue;
      const call = controllerFor(home);
      plan.addSource({
        name: 'HostedCover',
        declarations: [wrappingContent(hostedCover(call), call)],
        beside: home,
        imports: call.imports,
        elsewhere: () => (otherPlatformsOf(app, home.path).some((each) => each !== 'macOS') ? [plainCover()] : []),
      });
    }
    if (covers.length > 0) plan.notes.push(HOW_IT_DIFFERS);
    return fewerAreCutOff(program);
  });
}

function provideController(plan: Plan, { key, property }: Use, home: SwiftFile): ControllerCall {
  const { program } = plan;
  const isSeen = ({ imports }: ControllerCall): boolean =>
    imports.length === 0 || program.isOwn(home.path) || home.imports.some(({ module }) => imports.includes(module));
  for (const controller of key ? controllersHearing(program, key) : []) {
    const call = callOfController(program, controller, home);
    if (!call || !isSeen(call)) continue;
    plan.reliesOn(controller);
    return call;
  }
  const properties = screenKeys(program)
    .map((each) => each.property)
    .filter((each) => each !== 'orientations' || delegateMasks(program).length === 0);
  return addController(plan, { required: property, properties }, home);
}

function presentFromUIKit(plan: Plan, route: Route, construction: Call, controller: ControllerCall): void {
  swapPlainHost(plan, construction, controller);
  if (route.end.kind !== 'presented' || isFullScreen(plan.program, route.end.node, route)) return;
  const variable = construction.parent;
  const member = enclosingMember(construction);
  if (
    variable?.kind !== 'variable' ||
    !isLocal(variable) ||
    (member && /modalPresentationStyle|[sp]\w+PresentationController/.test(sourceOf(member)))
  ) {
    throw new Refusal(
      `UIKit asks only a controller that fills the window. Set modalPresentationStyle to .fullScreen at ${placeOf(construction, 'path')}, and try again.`,
    );
  }
  plan.edit(addAfter(variable, `${variable.name}.modalPresentationStyle = .fullScreen`));
  plan.notes.push(
    `The controller at ${placeOf(construction)} now fills the screen, so it needs a way to be dismissed.`,
  );
}
