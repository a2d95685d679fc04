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
import { namesNoSwift } from './subject';
import { coloursFor, print } from './terminal';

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
    };
    return { lines: FORMATTERS[format](results, options), hasProblems: results.findings.some(isProblem) };
  });
  print(lines);
  return statusAfter(invocation, hasProblems);
}
