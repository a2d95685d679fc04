import { Refusal } from '../text/refusal';
import { isProblem, planFixAll } from '../workspace/fix-all';
import type { Invocation } from './arguments';
import { commentaryStream, deliver } from './deliver';
import { asPretty } from './formats/pretty';
import { Places } from './places';
import { scopeOf } from './scope';
import { analysing } from './session';
import { statusAfter, type Status } from './status';
import { namesNoSwift } from './subject';
import { coloursFor, print, warn } from './terminal';

export async function run(invocation: Invocation): Promise<Status> {
  const isQuiet = invocation.options.has('quiet');
  const { plan, places, hasNoSources } = await analysing(invocation, (subject) => {
    const plan = planFixAll(subject.workspace, {
      unsafe: invocation.options.has('unsafe'),
      includes: scopeOf(subject),
    });
    return { plan, places: new Places(subject, plan.files), hasNoSources: namesNoSwift(subject) };
  });
  if (!plan.isStable) throw new Refusal('The fixes keep calling for one another, so none was applied.');
  const stream = commentaryStream(invocation);
  const results = { findings: plan.remaining, skipped: plan.skipped, places };
  // Worded before the write, so that nothing can fail after it.
  const leftOver = asPretty(results, coloursFor(stream), { isQuiet, hasNoSources, isAfterFix: true });

  if (plan.changes.length > 0) deliver(invocation, plan.applied, plan.changes, places);
  else if (!isQuiet) print(['Nothing was changed.'], stream);
  print(isQuiet ? leftOver : ['', ...leftOver], stream);
  for (const { title } of plan.ineffective) warn(`"${title}" was left out, because it does not cure its finding.`);
  return statusAfter(invocation, plan.remaining.some(isProblem));
}
