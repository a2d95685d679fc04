import { STRATEGIES, type ScaffoldOptions } from '../fixes/scaffold-options';
import { SCREEN_PROPERTIES } from '../flow/screen-property';
import { NAMED_MASKS, unite } from '../project/orientation';
import { Refusal } from '../text/refusal';
import { isAtOrBelow } from '../workspace/relative-path';
import { chosen, type Invocation } from './arguments';
import { commentaryStream, deliver } from './deliver';
import { Places } from './places';
import { analysing } from './session';
import { DONE, type Status } from './status';
import type { Subject } from './subject';
import { harmlessLines, print } from './terminal';

export async function run(invocation: Invocation): Promise<Status> {
  const { outcome, places } = await analysing(invocation, (subject) => ({
    outcome: subject.workspace.report().scaffold(optionsOf(invocation, subject)),
    places: new Places(subject, subject.workspace),
  }));
  if (outcome.kind === 'refused') throw new Refusal(outcome.reason);
  if (outcome.changes.length > 0) {
    deliver(invocation, [outcome], outcome.changes, places);
  } else {
    const notes = outcome.notes.map((note) => harmlessLines(note));
    print(['The app is wired already. Nothing was changed.', ...notes], commentaryStream(invocation));
  }
  return DONE;
}

function optionsOf(invocation: Invocation, subject: Subject): ScaffoldOptions {
  const { options } = invocation;
  const masks = options.get('orientations')?.map((name) => NAMED_MASKS.get(name) ?? []);
  return {
    target: options.get('target')?.[0] ?? onlyTargetOf(subject),
    strategy: chosen(invocation, 'strategy', STRATEGIES)[0],
    properties: options.has('properties') ? chosen(invocation, 'properties', SCREEN_PROPERTIES) : undefined,
    defaultOrientations: masks && unite(...masks),
  };
}

/** Naming one of several projects names its app. */
function onlyTargetOf({ workspace, named: [named = ''] }: Subject): string | undefined {
  if (named === '') return undefined;
  const choices = workspace
    .report()
    .scaffoldChoices()
    .filter(({ definedIn }) => isAtOrBelow(named, definedIn));
  return choices.length === 1 ? choices[0]?.id : undefined;
}
