import { applicationMembers } from '../../../flow/application-status-bar';
import { uiKitAnswers } from '../../../flow/answers';
import { fixedLimit, lockableFamilies } from '../../../flow/launch/app-mask';
import { verdictAlong } from '../../../flow/outcome/links';
import { orientationsIn } from '../../../flow/screen-values';
import { askingsOf } from '../../../flow/screens/uikit/asking';
import { controllerFrom, familyOf, type Controller } from '../../../flow/screens/uikit/controllers';
import { overrideOf, valuesOfOverride } from '../../../flow/screens/uikit/overrides';
import { examplesOf } from '../../../program/doubt';
import { valuesOf } from '../../../program/evaluation';
import { isAssigned } from '../../../program/expressions';
import type { Program } from '../../../program/program';
import { mayRun } from '../../../program/reachability';
import { readsOf } from '../../../program/references';
import { runsFrom } from '../../../program/system-versions';
import { membersNamed, ownerOf } from '../../../program/types';
import { intersect, type DeviceFamily, type Orientation } from '../../../project/orientation';
import type { Node, Reference, TypeDeclaration, VariableDeclaration } from '../../../swift/syntax';
import { ancestors, calleeName, descendants, fileOf, isLocal, statementsOf } from '../../../swift/walk';
import { hasBothAxes } from '../../rotation/turning';

export interface Autorotation {
  readonly node: VariableDeclaration;
  readonly owner: TypeDeclaration;
  /** `held`: a mask allows one orientation anyway. `unproven`: the screen may not turn, or may never be shown. */
  readonly state: 'only-lock' | 'held' | 'unproven';
}

const AUTOROTATE = 'shouldAutorotate';
export const RETIRING_SDK = 27;

/** The overrides of `shouldAutorotate` that may say no of their own accord. */
export function autorotations(program: Program): Autorotation[] {
  return program.declarations(AUTOROTATE, 'variable').flatMap((node): Autorotation | [] => {
    const owner = node.kind === 'variable' && node.modifiers.includes('override') ? ownerOf(program, node) : undefined;
    if (node.kind !== 'variable' || !owner || program.files.isDependency(fileOf(node).path)) return [];
    const values = valuesOf(program, statementsOf(node));
    const isPassedOn = descendants(node).some((each) => each.kind === 'member' && each.name === AUTOROTATE);
    if (isPassedOn || values?.every((value) => value === true)) return [];
    return { node, owner, state: mayRun(program, node) ? stateOf(program, node, owner) : 'unproven' };
  });
}

function stateOf(program: Program, node: Node, owner: TypeDeclaration): Autorotation['state'] {
  const controllers = familyOf(program, owner)
    .filter((type) => type === owner || membersNamed(program, type, AUTOROTATE)[0] === node)
    .map((type) => controllerFrom(program, type));
  const families = lockableFamilies(program);
  const masks = controllers.flatMap((each) => families.map((family) => maskOf(program, each, family)));
  if (masks.length > 0 && masks.every((mask) => mask?.length === 1)) return 'held';
  const turns = (controller: Controller): boolean =>
    families.some((family) => hasBothAxes(maskOf(program, controller, family) ?? [])) &&
    !(controller.type && membersNamed(program, controller.type, 'prefersInterfaceOrientationLocked').length > 0) &&
    // Where UIKit asks another controller, that one's mask may hold the screen.
    (uiKitAnswers(program, 'orientations').every(({ kind }) => kind !== 'override') ||
      askingsOf(program, controller, 'orientations').some(({ links }) => verdictAlong(links) === 'reaches'));
  return controllers.some(turns) ? 'only-lock' : 'unproven';
}

/** Undefined where it changes, or cannot be told. */
function maskOf(program: Program, controller: Controller, family: DeviceFamily): readonly Orientation[] | undefined {
  const limit = fixedLimit(program, family)?.orientations;
  const override = overrideOf(program, controller, 'orientations');
  if (!override || limit?.length === 1) return limit;
  const askings = askingsOf(program, controller, 'orientations');
  if (askings.length > 0 && askings.every(({ links }) => verdictAlong(links) === 'blocked')) return undefined;
  const [own, other] = valuesOfOverride(program, override, family) ?? [];
  if (own === undefined || other !== undefined) return undefined;
  return limit
    ? intersect(orientationsIn(own), limit)
    : orientationsIn(own).length === 1
      ? orientationsIn(own)
      : undefined;
}

export interface OrientationRead {
  readonly node: Reference;
  /** Whether the app acts on it, on a system that the new SDK builds for. */
  readonly matters: boolean;
}

export function statusBarOrientationReads(program: Program): OrientationRead[] {
  return applicationMembers(program, 'statusBarOrientation')
    .filter((node) => !isAssigned(node))
    .filter((node) => runsFrom(program, RETIRING_SDK, node) && !isFallback(node))
    .map((node) => ({ node, matters: mayRun(program, node) && isActedOn(program, node) }));
}

/** `scene?.interfaceOrientation ?? application.statusBarOrientation` */
function isFallback(node: Node): boolean {
  const { parent } = node;
  return parent?.kind === 'operation' && parent.operator === '??' && parent.operands[0] !== node;
}

function isActedOn(program: Program, node: Node): boolean {
  const around = ancestors(node);
  if (around.some((above) => /^(print|debugPrint|NSLog|os_log)$/.test(calleeName(above) ?? ''))) return false;
  const local = around.find((above) => above.kind === 'variable');
  if (local?.kind !== 'variable' || !isLocal(local) || local.parent?.kind === 'choice') return true;
  return examplesOf(readsOf(program, local)).some((read) => isActedOn(program, read));
}
