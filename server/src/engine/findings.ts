import type { App } from '../fixes/app';
import { makeSameChanges, type FixOutcome } from '../fixes/fix';
import { guarded, untried, type FollowUp } from '../fixes/guard';
import { RULES, SUPPRESSION_RULE } from '../rules/all';
import { idleSuppressions } from '../rules/comments/unused-suppression';
import { SEVERITIES, type Finding } from '../rules/finding';
import type { Rule, Violation } from '../rules/rule';
import { ALL_RULES, directivesOf, suppressorOf, type RuleName } from '../rules/suppression';
import type { FileTree } from '../text/file-tree';
import { compareLocations, overlap, type Location } from '../text/location';
import { listed } from '../text/prose';
import { isOffEverywhere, levelAt, type Configuration } from './configuration';
import { librarySamples } from './samples';

interface Sighting {
  readonly app: App;
  readonly violation: Violation;
}

type Vetting = (sighting: Sighting, planned: FixOutcome) => FixOutcome;

/** Runs every rule on every app. A fault in a file that several apps build is one finding. */
export function findingsOf(apps: readonly App[], files: FileTree, configuration: Configuration): Finding[] {
  return findingsWith(apps, files, configuration, (after, request) =>
    findingsWith([after], after.program.files, configuration)
      .filter(({ severity }) => severity === 'error' || severity === 'warning')
      .filter((finding) => [finding, ...finding.related].some(({ location }) => overlap(location, request)))
      .flatMap((finding) => finding.fixes())
      .find((fix) => fix.kind === 'ready'),
  );
}

function findingsWith(
  apps: readonly App[],
  files: FileTree,
  configuration: Configuration,
  followUp?: FollowUp,
): Finding[] {
  const rules = RULES.filter(({ id }) => !isOffEverywhere(configuration, id));
  const isOff = (rule: string, file: string): boolean => levelAt(configuration, rule, file) === 'off';
  const samples = librarySamples(
    apps.map(({ program }) => program.target),
    files,
  );
  const used = new Set<RuleName>();
  const isSuppressed = ({ id }: Rule, { file, start }: Location): boolean => {
    const suppressor = suppressorOf(directivesOf(files, file), id, start);
    if (suppressor) used.add(suppressor);
    return suppressor !== undefined;
  };
  const run = (rule: Rule, check: Rule['check']): Finding[] => {
    const byPlace = new Map<string, [Sighting, ...Sighting[]]>();
    for (const app of apps) {
      for (const violation of check(app)) {
        const { file, start } = violation.location;
        if (
          files.isDependency(file) ||
          configuration.isExcluded(file) ||
          isOff(rule.id, file) ||
          isSuppressed(rule, violation.location)
        )
          continue;
        const place = `${start} ${file}`;
        const sighting = { app, violation: samples.has(app.program.target) ? inSample(violation) : violation };
        const earlier = byPlace.get(place);
        byPlace.set(place, earlier ? [...earlier, sighting] : [sighting]);
      }
    }
    return [...byPlace.values()].map((sightings) => findingFrom(rule, sightings, apps, configuration, followUp));
  };
  // A comment is idle only if its rule has run, and could read the file.
  const isIdle = (file: string, name: RuleName): boolean =>
    !used.has(name) &&
    !isOff(name.name, file) &&
    (name.name === ALL_RULES || rules.some((rule) => rule.id === name.name && rule !== SUPPRESSION_RULE)) &&
    !apps.some(({ program }) => program.skipped().some((skipped) => skipped.file === file));

  const findings = rules.flatMap((rule) => run(rule, rule.check));
  const idle = rules.includes(SUPPRESSION_RULE) ? run(SUPPRESSION_RULE, (app) => idleSuppressions(app, isIdle)) : [];
  return [...findings, ...idle].sort((a, b) => compareLocations(a.location, b.location));
}

/** Nobody ships it, and `fix` is to leave it alone. */
function inSample(violation: Violation): Violation {
  return { ...violation, severity: 'hint', isNeedless: false };
}

function findingFrom(
  rule: Rule,
  sightings: [Sighting, ...Sighting[]],
  apps: readonly App[],
  configuration: Configuration,
  followUp: FollowUp | undefined,
): Finding {
  const rank = ({ violation }: Sighting): number => SEVERITIES.indexOf(violation.severity ?? rule.severity);
  const [{ violation }] = sightings.sort((a, b) => rank(a) - rank(b));
  const { location, message, related = [], severity = rule.severity } = violation;
  const affected = [...new Set(sightings.map(({ app }) => app))];
  const isShared = apps.some((app) => !affected.includes(app) && app.program.has(location.file));
  const level = levelAt(configuration, rule.id, location.file);
  let fixes: readonly FixOutcome[] | undefined;
  const tried: Vetting = ({ app, violation: subject }, fix) => guarded(app, fix, subject, followUp);
  const triedIfShared: Vetting = (sighting, fix) =>
    fix.kind === 'ready' && !fix.isShared ? untried(fix) : tried(sighting, fix);
  return {
    rule: rule.id,
    // A rule's milder findings stay milder than the level that it is set to.
    severity:
      level &&
      level !== 'off' &&
      (severity === rule.severity || SEVERITIES.indexOf(level) > SEVERITIES.indexOf(severity))
        ? level
        : severity,
    location,
    message: isShared
      ? `${message} This holds for ${listed(affected.map(({ program }) => program.target.name))}.`
      : message,
    related,
    isNeedless: sightings.every((sighting) => sighting.violation.isNeedless),
    fixes(effort) {
      if (effort === 'if-shared') return fixesFor(sightings, affected.length > 1, triedIfShared);
      if (effort === 'if-safe' && !fixes && !hasSafeFix(sightings)) return [];
      return (fixes ??= fixesFor(sightings, affected.length > 1, tried));
    },
  };
}

function hasSafeFix(sightings: readonly Sighting[]): boolean {
  return sightings.some(({ violation }) =>
    violation.fixes?.().some((fix) => fix.kind === 'ready' && fix.safety === 'safe'),
  );
}

function fixesFor(sightings: readonly Sighting[], namesTarget: boolean, vetted: Vetting): FixOutcome[] {
  const distinct: [title: string, fix: FixOutcome][] = [];
  for (const sighting of sightings) {
    const { app, violation } = sighting;
    for (const planned of violation.fixes?.() ?? []) {
      const fix = vetted(sighting, planned);
      const title = namesTarget ? `${fix.title} (${app.program.target.name})` : fix.title;
      if (!distinct.some(([, other]) => other.title === fix.title && isAlike(other, fix))) distinct.push([title, fix]);
    }
  }
  return distinct.map(([title, fix]) => ({ ...fix, title }));
}

function isAlike(a: FixOutcome, b: FixOutcome): boolean {
  if (a.kind === 'ready') return b.kind === 'ready' && makeSameChanges(a, b);
  return b.kind === 'refused' && a.reason === b.reason;
}
