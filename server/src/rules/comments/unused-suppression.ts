import type { App } from '../../fixes/app';
import type { Fix } from '../../fixes/fix';
import { applyEdits } from '../../text/edit';
import { textOf } from '../../text/file-tree';
import { locate } from '../../text/location';
import { homeView, swift } from '../example';
import type { Rule, Violation } from '../rule';
import { ALL_RULES, directivesOf, UNUSED_SUPPRESSION, type Directive, type RuleName } from '../suppression';
import { suppressionRemoval } from '../suppression-edits';

const REQUEST = 'Text("Film").supportedOrientations(.landscape)';

/** Its check finds comments that cannot work. Those that silence nothing are known only once `rules` have run. */
export function unusedSuppression(rules: readonly Rule[]): Rule {
  const known = new Set([ALL_RULES, UNUSED_SUPPRESSION, ...rules.map(({ id }) => id)]);
  return {
    id: UNUSED_SUPPRESSION,
    severity: 'info',
    summary: 'A `rootward:` comment silences nothing, or names no rule.',
    documentation: {
      what: 'A rule in a `rootward:disable` comment that has no finding there; a comment that names no rule, or one that does not exist; and a command that does not exist. See [Suppression](../suppression.md).',
      why: 'A comment that has outlived its finding hides the next one, and a misspelt one only seems to work.',
      fix: 'Removes the rule that silences nothing, and the comment with its last rule. This is safe, so it can run on save. A misspelt comment is yours to correct.',
      limits:
        'A rule that `.rootward.yml` turns off is not run, so its comments are left alone. So are those in a file that no iOS app builds, or that could not be parsed.',
    },
    triggering: [
      homeView('wired', `// rootward:disable:next ↓no-root-controller\n${REQUEST}`),
      homeView('wired', `${REQUEST} // rootward:disable:this ↓all`),
      homeView('wired', `// rootward:disable:next ↓no-root-controler - misspelt\n${REQUEST}`),
      homeView('wired', `↓// rootward:disable:next - no rule\n${REQUEST}`),
      homeView('wired', `↓// rootward:disable:line no-root-controller\n${REQUEST}`),
    ],
    clean: [
      homeView(
        'swiftui-app-with-keys',
        swift`
          // rootward:disable:next no-root-controller - the app that embeds this view listens
          Text("Film").supportedOrientations(.landscape)`,
      ),
      homeView('wired', `// To silence it, write rootward:disable:next and the rule.\n${REQUEST}`),
    ],
    check: (app) => eachDirective(app, (file, directive) => faultsOf(file, directive, known)),
  };
}

/** The names of `disable` comments for which `isIdle` holds. */
export function idleSuppressions(app: App, isIdle: (file: string, name: RuleName) => boolean): Violation[] {
  return eachDirective(app, (file, directive) => {
    const { effect, names } = directive;
    return (effect?.disables ? names : [])
      .filter((name) => isIdle(file, name))
      .map((name) => ({
        location: locate(file, name),
        message: `This comment silences nothing: ${name.name === ALL_RULES ? 'no rule has a' : `${name.name} has no`} finding ${effect?.lines ? 'on the line that it covers' : 'in its range'}.`,
        fixes: () => [removalOf(app, file, directive, name)],
      }));
  });
}

function removalOf({ program }: App, file: string, directive: Directive, name: RuleName): Fix {
  const before = textOf(program.files, file) ?? '';
  const changes = [{ file, before, after: applyEdits(before, [suppressionRemoval(before, directive, name)]) }];
  return { kind: 'ready', title: `Remove the suppression of ${name.name}`, safety: 'safe', changes, notes: [] };
}

function eachDirective({ program }: App, judge: (file: string, directive: Directive) => Violation[]): Violation[] {
  return program
    .allSources()
    .filter(({ mayHoldDirective }) => mayHoldDirective)
    .flatMap(({ path }) => directivesOf(program.files, path).flatMap((directive) => judge(path, directive)));
}

function faultsOf(file: string, directive: Directive, known: ReadonlySet<string>): Violation[] {
  const { command, effect, names } = directive;
  const location = locate(file, directive);
  if (!effect) {
    const message = `rootward:${command} is not a command. Write disable or enable, alone or with :next, :this or :previous.`;
    return [{ location, message }];
  }
  if (names.length === 0) {
    return [{ location, message: `rootward:${command} names no rule, so it does nothing. Add a rule's id, or all.` }];
  }
  return names
    .filter(({ name }) => !known.has(name))
    .map((name) => ({
      location: locate(file, name),
      message: `${name.name} is not a rule; \`rootward rules\` lists them. A reason goes after " - ".`,
    }));
}
