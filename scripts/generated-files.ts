import { readFileSync } from 'node:fs';
import path from 'node:path';
import { RULES } from '../server/src/rules/all';
import { ruleIndex, rulePage } from '../server/src/rules/page';
import { generatedSnippetFiles } from './snippets';

const SCHEMA = 'schemas/rootward.schema.json';

/** The files that `npm run generate` writes, by path. */
export function generatedFiles(): Record<string, string> {
  return {
    ...generatedSnippetFiles(),
    [SCHEMA]: schemaWithRules(),
    'docs/rules/README.md': ruleIndex(RULES),
    ...Object.fromEntries(RULES.map((rule) => [`docs/rules/${rule.id}.md`, rulePage(rule)])),
  };
}

/** Only the list of rules is generated. */
function schemaWithRules(): string {
  const entries = RULES.map(({ id }) => `        "${id}": { "$ref": "#/definitions/level" }`).sort();
  return readFileSync(path.join(__dirname, '..', SCHEMA), 'utf8').replace(
    /(?:^ +"[a-z-]+": \{ "\$ref": "#\/definitions\/level" \},?\n)+/m,
    () => `${entries.join(',\n')}\n`,
  );
}
