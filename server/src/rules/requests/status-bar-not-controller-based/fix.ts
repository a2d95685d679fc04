import { setInfoFlag } from '../../../project/edit';
import type { App } from '../../../fixes/app';
import type { FixOutcome } from '../../../fixes/fix';
import { planFix } from '../../../fixes/plan';

export const CONTROLLER_BASED_KEY = 'UIViewControllerBasedStatusBarAppearance';

export function letControllersSetStatusBar(app: App): FixOutcome {
  return planFix(app, { title: `Set ${CONTROLLER_BASED_KEY} to true`, safety: 'unsafe' }, (plan) => {
    setInfoFlag(plan.draft, plan.program.target, CONTROLLER_BASED_KEY, true);
    plan.notes.push(
      "UIStatusBarStyle and UIStatusBarHidden in Info.plist now hold only during launch, and UIApplication's status bar setters no longer act.",
    );
  });
}
