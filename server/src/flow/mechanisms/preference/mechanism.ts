import type { Program } from '../../../program/program';
import { ownerOf } from '../../../program/types';
import { DEVICE_FAMILIES, intersect } from '../../../project/orientation';
import { calleeName } from '../../../swift/walk';
import { uiKitAnswers, type Answer } from '../../answers';
import { labelOf } from '../../label';
import { allowances, multitasksOnIPad } from '../../launch/allowances';
import { constantMask } from '../../masks';
import { doubtClause } from '../../outcome/doubt-clause';
import type { Outcome } from '../../outcome/outcome';
import type { Cause } from '../../outcome/verdict';
import { PROPERTY_FACTS } from '../../screen-property';
import type { Route } from '../../screens/route';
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
  const { values } = contributionOf(program, use);
  const [value, other] = values ?? [];
  const isAppMask = verdict?.kind === 'reaches' && verdict.answer?.kind === 'delegate';
  return {
    holders: [use.node],
    level: isReplaced || !verdict ? 'none' : isAppMask ? 'app' : 'controller',
    lingers: false,
    valueOn: () => (other === undefined ? value : undefined),
    choicesOn: () => (values?.includes(null) ? undefined : values),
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

type Words = Pick<Outcome, 'verdict' | 'headline' | 'explanation'>;

function inWords(program: Program, judged: JudgedUse): Words {
  const { use, verdict, routes, cutOff, route } = judged;
  const [cut] = cutOff;
  const cutClause = cut && cutOffClause(program, use, cut);
  if (cut && cutOff.length === routes.length) {
    const also = verdict?.kind === 'blocked' ? ` Also, ${causeClause(program, use, verdict.cause)}.` : '';
    const explanation = `It has no effect: ${cutClause}.${also}`;
    return { verdict: 'blocked', headline: `stops at ${cut.boundary?.name ?? 'UIHostingController'}`, explanation };
  }
  if (!verdict)
    return {
      verdict: 'unknown',
      headline: 'is not shown by the app',
      explanation: 'Only previews, or nothing, build this view.',
    };
  const elsewhere = cut ? ` In one place it is cut off: ${cutClause}.` : '';
  const words = (headline: string, sentence: string): Words => ({
    verdict: verdict.kind,
    headline,
    explanation: sentence + elsewhere,
  });
  switch (verdict.kind) {
    case 'blocked':
      return words(
        CAUSE_HEADLINES[verdict.cause.kind],
        `It has no effect: ${causeClause(program, use, verdict.cause)}.`,
      );
    case 'unknown':
      return words('may not reach the root', `It may have no effect: ${doubtClause(verdict.doubt)}.`);
    case 'reaches': {
      const reached = `reaches ${hearerName(program, route, verdict.answer) ?? 'its listener'}`;
      return words(reached, `It ${reached}, which tells the system about ${PROPERTY_FACTS[use.property].noun}.`);
    }
  }
}

function hearerName(program: Program, { host, listeners: [first] }: Route, answer?: Answer): string | undefined {
  if (answer?.kind === 'delegate') return answer.owner.name;
  const name = answer?.kind === 'apple-modifier' ? calleeName(answer.node) : host?.controller?.name;
  return name ?? (first && ownerOf(program, first.call)?.name);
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
