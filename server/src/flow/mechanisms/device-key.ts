import { throughConstants } from '../../program/expressions';
import { rememberedOnce, type Program } from '../../program/program';
import { runsFrom } from '../../program/system-versions';
import type { Call, Node } from '../../swift/syntax';
import { callOf, isDamaged, isInPreview, receiverOf, sourceOf } from '../../swift/walk';
import { labelOf } from '../label';
import { broken, holds, outcomeAlong, type Link } from '../outcome/links';
import { isSingleton } from '../singletons';
import { effectsOn } from './effects';
import { geometryActs, locksBeside, turnLinks, turnsBack } from './geometry-request';
import type { Mechanism } from './mechanism';
import { actsOf, bySite, helperLinks, holdersOf, type Act } from './sites';

/** The first iOS with `requestGeometryUpdate`, and the first that ignores the key. */
export const GEOMETRY_VERSION = 16;

/** The calls that set `UIDevice`'s "orientation" key. */
export const keySettings = rememberedOnce((program): readonly Call[] =>
  program
    .sourcesWith('UIDevice', 'setValue')
    .flatMap((source) => program.parse(source)?.references.get('setValue') ?? [])
    .flatMap((reference) => callOf(reference) ?? [])
    .filter((call) => {
      const [, key] = call.arguments;
      if (!key?.label?.startsWith('forKey') || !isSingleton(program, 'UIDevice', receiverOf(call), call)) return false;
      // Damage may have swallowed the version test around the call.
      return isOrientationKey(program, key.value) && !isInPreview(call) && !isDamaged(call);
    }),
);

function isOrientationKey(program: Program, node: Node): boolean {
  const key = throughConstants(program, node);
  return key.kind === 'literal' ? key.value === 'orientation' : /^#keyPath\(.*\borientation\)$/.test(sourceOf(key));
}

export const keyActs = rememberedOnce((program): readonly Act<Call>[] =>
  keySettings(program).flatMap((call) => actsOf(program, call, call.arguments[0]?.value)),
);

/** Whether a geometry request is made on every occasion that the key is set. */
export function hasGeometryBeside(program: Program, { occasions }: Act): boolean {
  return occasions.every((occasion) => effectsOn(program, occasion).some(({ kind }) => kind === 'geometry'));
}

function linksOf(program: Program, acts: readonly [Act<Call>, ...Act<Call>[]]): Link[] {
  const [act] = acts;
  const link = (message: string): Link => holds('update', 'UIDevice', message, act.statement);
  const isIgnored = act.path.every((node) => runsFrom(program, GEOMETRY_VERSION, node));
  const ignored = broken(
    link('from iOS 16, setting UIDevice\'s "orientation" key does not turn the screen'),
    'is ignored from iOS 16',
  );
  return [
    ...helperLinks(program, act),
    ...(isIgnored ? [ignored] : [link('the key is set only before iOS 16'), ...turnLinks(program, acts)]),
  ];
}

export const deviceKey: Mechanism = {
  requestsIn(program) {
    const isOwnRequest = (act: Act): boolean =>
      locksBeside(program, act).length === 0 &&
      !hasGeometryBeside(program, act) &&
      !geometryActs(program).some(({ site }) => site === act.site) &&
      !turnsBack(program, act);
    return bySite(keyActs(program).filter(isOwnRequest)).map(([site, acts]) => ({
      mechanism: 'device-key',
      node: site,
      label: labelOf({ node: site }),
      property: 'orientations',
      outcome: () =>
        outcomeAlong(linksOf(program, acts), {
          headline: 'turns the screen before iOS 16',
          explanation: 'It turns the screen once, on systems before iOS 16. It holds nothing.',
        }),
      claim: () => ({ holders: holdersOf(acts), level: 'none', lingers: false, valueOn: () => undefined }),
    }));
  },
};
