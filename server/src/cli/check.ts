import path from 'node:path';
import { statsOf } from '../workspace/disk-file';
import { isProblem } from '../workspace/fix-all';
import { chosen, type Invocation } from './arguments';
import { CHECK_FORMATS } from './commands';
import { asGithub } from './formats/github';
import { asJson } from './formats/json';
import { asPretty, type PrettyOptions } from './formats/pretty';
import type { Results } from './formats/results';
import { asSarif } from './formats/sarif';
import { asXcode } from './formats/xcode';
import { resultsOf } from './gather';
import { describeRules } from './on-demand';
import { analysingAll } from './session';
import { statusAfter, type Status } from './status';
import { namesNoSwift, type Subject } from './subject';
import { coloursFor, print } from './terminal';

/** In bytes. A fix reads the project again after each file that it adds, which past this costs seconds. */
const LARGE_PROJECT = 1_000_000;

const FORMATTERS: Record<(typeof CHECK_FORMATS)[number], (results: Results, options: PrettyOptions) => string[]> = {
  pretty: (results, options) => asPretty(results, coloursFor(process.stdout), options),
  xcode: asXcode,
  json: asJson,
  sarif: (results) => asSarif(results, describeRules()),
  github: asGithub,
};

export async function run(invocation: Invocation): Promise<Status> {
  const [format = 'pretty'] = chosen(invocation, 'format', CHECK_FORMATS);
  const { lines, hasProblems } = await analysingAll(invocation, (subjects) => {
    const results = resultsOf(subjects);
    const options = {
      isQuiet: invocation.options.has('quiet'),
      hasNoSources: subjects.every(namesNoSwift),
      hasLargeProject: results.findings.length > 0 && subjects.some(hasLargeProject),
    };
    return { lines: FORMATTERS[format](results, options), hasProblems: results.findings.some(isProblem) };
  });
  print(lines);
  return statusAfter(invocation, hasProblems);
}

function hasLargeProject({ workspace }: Subject): boolean {
  return workspace
    .paths()
    .filter((file) => /\.(?:pbxproj|xcproj)$/.test(file) && !workspace.isDependency(file))
    .some((file) => (statsOf(path.join(workspace.root, file))?.size ?? 0) > LARGE_PROJECT);
}
