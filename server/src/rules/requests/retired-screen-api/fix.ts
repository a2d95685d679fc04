import type { App } from '../../../fixes/app';
import type { FixOutcome } from '../../../fixes/fix';
import { planFix } from '../../../fixes/plan';
import { replace } from '../../../fixes/swift-edits';
import { versionVouchedAt } from '../../../program/system-versions';
import type { Reference } from '../../../swift/syntax';
import { sourceOf } from '../../../swift/walk';
import { Refusal } from '../../../text/refusal';

const SCENES_FROM = 13;
const GEOMETRY_FROM = 16;

/** An app with one scene has one interface orientation, so any code can ask that scene. */
export function readSceneOrientation(app: App, read: Reference): FixOutcome {
  return planFix(app, { title: "Read the window scene's orientation", safety: 'unsafe' }, (plan) => {
    const { info, deploymentTarget = 0 } = plan.program.target;
    const version = Math.max(deploymentTarget, versionVouchedAt(read));
    const byHand = "Read interfaceOrientation from the scene of the view's own window.";
    if (version < SCENES_FROM) throw new Refusal(`iOS ${version} has no scenes. ${byHand}`);
    if (
      !info?.manifest ||
      (info.manifest.multipleScenes && info.deviceFamilies?.includes('ipad') !== false) ||
      info.manifest.hasOtherConfigurations
    )
      throw new Refusal(`The app may have several scenes, each with an orientation of its own. ${byHand}`);
    const application = read.kind === 'member' && read.base ? `${sourceOf(read.base)}.` : '';
    const property = version >= GEOMETRY_FROM ? 'effectiveGeometry.interfaceOrientation' : 'interfaceOrientation';
    const code = `(${application}connectedScenes.first as? UIWindowScene)?.${property} ?? .unknown`;
    const { parent } = read;
    const standsAlone = ['variable', 'return', 'assignment', 'call', 'function'].includes(parent?.kind ?? '');
    plan.edit(replace(read, standsAlone ? code : `(${code})`));
  });
}
