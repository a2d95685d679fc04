import type { Program } from '../../../program/program';
import { ownerOf } from '../../../program/types';
import { DEVICE_FAMILIES, intersect } from '../../../project/orientation';
import { calleeName } from '../../../swift/walk';
import { uiKitAnswers } from '../../answers';
import { labelOf } from '../../label';
import { allowances, multitasksOnIPad } from '../../launch/allowances';
import { constantMask } from '../../masks';
import { doubtClause } from '../../outcome/doubt-clause';
import type { Outcome } from '../../outcome/outcome';
import type { Cause } from '../../outcome/verdict';
import { PROPERTY_FACTS } from '../../screen-property';
import type { Claim, Mechanism } from '../mechanism';
import { causeClause, cutOffClause } from './cause-clauses';
import { contributionOf } from './contributions';
import { hopsOf } from './hops';
import { judgedUsesOf, type JudgedUse } from './judged-uses';

const CAUSE_HEADLINES: Readonly<Record<Cause['kind'], string>> = {
  'undefined-modifier': 'is not defined',
  'nothing-listens': 'reaches no listener',
  'not-installed': 'its controller is not installed',
  'not-listening': 'its controller does not listen',
  'scene-delegate-not-connected': 'its scene delegate is not connected',
  'app-delegate-not-connected': 'its app delegate is not connected',
};

export const preference: Mechanism = {
  requestsIn: (program) =>
    judgedUsesOf(program).map((judged) => {
      const { node, property } = judged.use;
      return {
        mechanism: 'preference',
        node,
        property,
        label: labelOf(judged.use),
        outcome: () => outcomeOf(program, judged),
        claim: () => claimOf(program, judged),
      };
    }),
};

function claimOf(program: Program, { use, verdict, route: { replacedBy } }: JudgedUse): Claim {
  const isReplaced = replacedBy !== undefined && contributionOf(program, replacedBy).effect === 'replaces';
  const [value, other] = contributionOf(program, use).values ?? [];
  const isAppMask = verdict?.kind === 'reaches' && verdict.answer?.kind === 'delegate';
  return {
    holders: [use.node],
    level: isReplaced || !verdict ? 'none' : isAppMask ? 'app' : 'controller',
    lingers: false,
    valueOn: () => (other === undefined ? value : undefined),
  };
}

function outcomeOf(program: Program, judged: JudgedUse): Outcome {
  const words = inWords(program, judged);
  return {
    ...words,
    hops: hopsOf(program, judged, judged.route),
    orientations: (words.verdict === 'reaches' ? resultingOrientations : unaskedOrientations)(program, judged),
    heardBy: judged.routes.flatMap(({ listeners, host }) => (listeners.length > 0 && host?.controller) || []),
  };
}

function inWords(program: Program, judged: JudgedUse): Pick<Outcome, 'verdict' | 'headline' | 'explanation'> {
  const { use, verdict, routes, cutOff, route } = judged;
  const [cut] = cutOff;
  const cause = verdict?.kind === 'blocked' ? verdict.cause : undefined;
  const sentences = (...clauses: (string | undefined | false)[]): string => clauses.filter(Boolean).join(' ');
  if (cut && cutOff.length === routes.length) {
    const explanation = sentences(
      `It has no effect: ${cutOffClause(program, use, cut)}.`,
      cause && `Also, ${causeClause(program, use, cause)}.`,
    );
    return { verdict: 'blocked', headline: `stops at ${cut.boundary?.name ?? 'UIHostingController'}`, explanation };
  }
  const elsewhere = cut && `In one place it is cut off: ${cutOffClause(program, use, cut)}.`;
  switch (verdict?.kind) {
    case undefined:
      return {
        verdict: 'unknown',
        headline: 'is not shown by the app',
        explanation: 'Only previews, or nothing, build this view.',
      };
    case 'blocked':
      return {
        verdict: 'blocked',
        headline: CAUSE_HEADLINES[verdict.cause.kind],
        explanation: sentences(`It has no effect: ${causeClause(program, use, verdict.cause)}.`, elsewhere),
      };
    case 'unknown':
      return {
        verdict: 'unknown',
        headline: 'may not reach the root',
        explanation: sentences(`It may have no effect: ${doubtClause(verdict.doubt)}.`, elsewhere),
      };
    case 'reaches': {
      const { answer } = verdict;
      const listener = route.listeners[0] && ownerOf(program, route.listeners[0].call);
      const name =
        (answer?.kind === 'apple-modifier'
          ? calleeName(answer.node)
          : answer?.kind === 'delegate'
            ? answer.owner.name
            : route.host?.controller?.name) ??
        listener?.name ??
        'its listener';
      const explanation = sentences(
        `It reaches ${name}, which tells the system about ${PROPERTY_FACTS[use.property].noun}.`,
        elsewhere,
      );
      return { verdict: 'reaches', headline: `reaches ${name}`, explanation };
    }
  }
}

/** Where nothing in the app answers UIKit, a request that is not heard leaves the screen with the target's list. */
function unaskedOrientations(program: Program, { use, verdict }: JudgedUse): Outcome['orientations'] {
  const isListInForce =
    use.property === 'orientations' && verdict?.kind === 'blocked' && uiKitAnswers(program, use.property).length === 0;
  return Object.fromEntries(
    (isListInForce ? allowances(program) : []).map(({ family, orientations }) => [family, orientations]),
  );
}

function resultingOrientations(program: Program, { use, route, verdict }: JudgedUse): Outcome['orientations'] {
  const { replacedBy } = route;
  const { expression } = contributionOf(
    program,
    replacedBy && contributionOf(program, replacedBy).effect === 'replaces' ? replacedBy : use,
  );
  const asked = use.property === 'orientations' ? constantMask(program, expression) : undefined;
  if (!asked) return {};
  const { info } = program.target;
  // A delegate's mask replaces the target's list.
  const results =
    verdict?.kind === 'reaches' && verdict.answer?.kind === 'delegate'
      ? (info?.deviceFamilies ?? DEVICE_FAMILIES).map((family) => [family, asked] as const)
      : allowances(program).map(({ family, orientations }) => [family, intersect(asked, orientations)] as const);
  return { ...Object.fromEntries(results), ...(multitasksOnIPad(program) && { ipad: info?.orientations.ipad?.value }) };
}
