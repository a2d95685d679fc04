import type { App } from '../../../fixes/app';
import type { FixOutcome } from '../../../fixes/fix';
import { addOverride } from '../../../fixes/overrides';
import { planFix } from '../../../fixes/plan';
import { statementRemoval } from '../../../fixes/removal';
import { statusBarInPlist, type ApplicationSetter } from '../../../flow/application-status-bar';
import { inheritedValue } from '../../../flow/device-values';
import { isController } from '../../../flow/mechanisms/occasions';
import { askingsOfOverride, requestingOverrides } from '../../../flow/mechanisms/override';
import { verdictAlong } from '../../../flow/outcome/links';
import { PROPERTY_FACTS } from '../../../flow/screen-property';
import { spellValue } from '../../../flow/screen-values';
import { membersNamed, ownerOf } from '../../../program/types';
import { subclassesOf } from '../../../program/references';
import { setInfoFlag } from '../../../project/edit';
import { placeOf } from '../../../swift/place';
import { enclosingMember } from '../../../swift/walk';
import { Refusal } from '../../../text/refusal';
import { runningSetters } from './find';

export const CONTROLLER_BASED_KEY = 'UIViewControllerBasedStatusBarAppearance';
const ON_SHOWING = ['viewDidLoad', 'viewWillAppear', 'viewDidAppear'];

export function letControllersSetStatusBar(app: App): FixOutcome {
  return planFix(app, { title: `Set ${CONTROLLER_BASED_KEY} to true`, safety: 'unsafe' }, (plan) => {
    const { program } = plan;
    const [setter] = runningSetters(program);
    if (setter)
      throw new Refusal(
        `That would stop UIApplication's setter (${placeOf(setter.node, 'path')}). Replace the setters with overrides or modifiers, then set the key to true.`,
      );
    for (const [property, key] of [
      ['status-bar-hidden', 'UIStatusBarHidden'],
      ['status-bar-style', 'UIStatusBarStyle'],
    ] as const) {
      if (statusBarInPlist(program, property) !== inheritedValue(property, 'iphone'))
        throw new Refusal(
          `Every other screen would lose the ${key} of Info.plist. Ask for that in the root controller, then set the key to true.`,
        );
    }
    setInfoFlag(plan.draft, program.target, CONTROLLER_BASED_KEY, true);
  });
}

/** For a controller that sets a constant as it is shown. */
export function answerInController(app: App, { node, property, value }: ApplicationSetter): FixOutcome {
  const { override, valueType } = PROPERTY_FACTS[property];
  return planFix(app, { title: `Override ${override} instead`, safety: 'unsafe' }, (plan) => {
    const { program } = plan;
    const owner = ownerOf(program, node);
    const modifier = property === 'status-bar-hidden' ? ', or use statusBarHidden on its view' : '';
    const byHand = `Override ${override} in the controller that fills the window${modifier}.`;
    const isOnShowing = node.parent?.kind === 'function' && ON_SHOWING.includes(node.parent.name);
    if (!owner || !isController(program, owner) || !isOnShowing || value === undefined)
      throw new Refusal(`Which screens it is meant for cannot be told. ${byHand}`);
    const isSetElsewhere = runningSetters(program)
      .filter((other) => other.property === property && ownerOf(program, other.node) === owner)
      .some((other) => other.value !== value && !enclosingMember(other.node)?.name.endsWith('Disappear'));
    if (isSetElsewhere || membersNamed(program, owner, override).length > 0 || subclassesOf(program, owner).length > 0)
      throw new Refusal(`${owner.name} does not always want the same answer. ${byHand}`);
    plan.edit(...statementRemoval(program, node));
    addOverride(plan, owner, `${override}: ${valueType}`, spellValue(value));
    return (after) => {
      const added = requestingOverrides(after.program).find(
        (each) => each.property === property && each.owner.name === owner.name,
      );
      if (!added || !askingsOfOverride(after.program, added).some(({ links }) => verdictAlong(links) === 'reaches'))
        throw new Refusal(`UIKit may not ask ${owner.name}. ${byHand}`);
    };
  });
}
