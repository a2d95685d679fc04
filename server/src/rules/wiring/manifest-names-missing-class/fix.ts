import type { App } from '../../../fixes/app';
import type { FixOutcome } from '../../../fixes/fix';
import { planFix, type Plan } from '../../../fixes/plan';
import { connectionOf, sceneDelegates } from '../../../flow/launch/entry';
import { nameSceneDelegate, removeSceneDelegateName } from '../../../project/edit';
import type { ManifestDelegate } from '../../../project/target';
import { fileOf, isFilePrivate } from '../../../swift/walk';
import { Refusal } from '../../../text/refusal';
import { missingSceneDelegates, namesakeOf } from './find';

/** For an app that gets its scene delegate another way. */
export function removeMissingName(app: App, missing: ManifestDelegate): FixOutcome {
  return correct(app, missing, `Remove ${missing.className} from the scene manifest`, ({ draft }) =>
    removeSceneDelegateName(draft, app.program.target, missing.className),
  );
}

/** Offered where the app has just one scene delegate that nothing names, as after a renaming. */
export function nameExistingDelegate(app: App, missing: ManifestDelegate): FixOutcome[] {
  const { program } = app;
  const [delegate, other] = sceneDelegates(program).filter(
    (type) =>
      type.keyword === 'class' &&
      type.parent?.kind === 'file' &&
      !isFilePrivate(type) &&
      program.isOwn(fileOf(type).path) &&
      (type === namesakeOf(program, missing) || connectionOf(program, type).kind === 'none'),
  );
  if (!delegate || other || program.target.info?.manifest?.delegates[0] !== missing) return [];
  const title = `Name the app's ${delegate.name} instead`;
  return [correct(app, missing, title, ({ draft }) => nameSceneDelegate(draft, program.target, delegate.name))];
}

function correct(
  app: App,
  { className, location }: ManifestDelegate,
  title: string,
  edit: (plan: Plan) => void,
): FixOutcome {
  return planFix(app, { title, safety: 'unsafe' }, (plan) => {
    const sharer = app.projects.apps.find(
      (other) =>
        other !== app.program.target &&
        other.info?.manifest?.delegates.some((each) => each.location.file === location.file),
    );
    if (sharer)
      throw new Refusal(`${sharer.name} has the same manifest, and may need the name. Edit ${location.file} by hand.`);
    edit(plan);
    return (after) => {
      if (missingSceneDelegates(after.program).some((each) => each.className === className))
        throw new Refusal(`Another configuration would still name ${className}. Edit ${location.file} by hand.`);
    };
  });
}
