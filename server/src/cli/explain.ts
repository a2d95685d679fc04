import { chosen, type Invocation } from './arguments';
import { EXPLAIN_FORMATS } from './commands';
import { flowAsJson, flowAsMermaid, flowAsTree } from './formats/flow';
import { Places } from './places';
import { scopeOf } from './scope';
import { analysing } from './session';
import { DONE, type Status } from './status';
import { coloursFor, print } from './terminal';

const FORMATTERS = { pretty: flowAsTree, json: flowAsJson, mermaid: flowAsMermaid };

export async function run(invocation: Invocation): Promise<Status> {
  const [format = 'pretty'] = chosen(invocation, 'format', EXPLAIN_FORMATS);
  const lines = await analysing(invocation, (subject) => {
    const isInScope = scopeOf(subject);
    const apps = subject.workspace
      .report()
      .traces()
      .map((app) => ({
        ...app,
        uses: app.uses.filter(({ location }) => isInScope(location.file)),
        screens: () => app.screens().filter(({ location }) => isInScope(location.file)),
      }));
    return FORMATTERS[format](apps, new Places(subject, subject.workspace), coloursFor(process.stdout));
  });
  print(lines);
  return DONE;
}
