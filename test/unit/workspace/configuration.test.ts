import Ajv from 'ajv';
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { parse } from 'yaml';
import schema from '../../../schemas/rootward.schema.json';
import { RULES } from '../../../server/src/rules/all';
import { LineMap } from '../../../server/src/text/lines';
import { loadConfiguration } from '../../../server/src/workspace/configuration-file';

const SAMPLE = `# Ours
rules:
  behind-presentation: error
  uncertain-path: off
exclude:
  - ./Legacy
  - '*.generated.swift'
  - Café/
presenters: [bottomSheet, .drawer]
`;

const load = (text: string) => loadConfiguration('.rootward.yml', { kind: 'text', text });
const problemsOf = (text: string) =>
  load(text).problems.map(
    ({ location, message }) => `${new LineMap(text).positionAt(location.start).line + 1}: ${message}`,
  );

describe('.rootward.yml', () => {
  for (const lineBreak of ['\n', '\r\n', '\r']) {
    it(`gives levels, paths and presenters, with ${JSON.stringify(lineBreak)} line ends`, () => {
      const { configuration, problems } = load(SAMPLE.replaceAll('\n', lineBreak));
      assert.deepEqual(problems, []);
      assert.deepEqual(Object.fromEntries(configuration.levels), {
        'behind-presentation': 'error',
        'uncertain-path': 'off',
      });
      assert.deepEqual(configuration.presenters, ['bottomSheet', 'drawer']);
      const excluded = ['Legacy/Views/A.swift', 'App/R.generated.swift', 'Cafe\u0301/A.swift'];
      assert.deepEqual(
        [...excluded, 'App/Legacy/A.swift', 'LegacyView.swift'].filter(configuration.isExcluded),
        excluded,
      );
    });
  }

  it('may be empty, or have empty sections', () => {
    for (const text of ['', '# nothing', 'rules:\nexclude:\n']) assert.deepEqual(problemsOf(text), []);
  });

  const MISTAKES = {
    'rules:\n  behind-presentaton: off': '2: Unknown rule "behind-presentaton". Did you mean "behind-presentation"?',
    'rules:\n\n  undefined-modifier: warn': '3: Unknown level "warn". Did you mean "warning"?',
    'rules:\n  undefined-modifier: false':
      '2: Unknown level "false". Expected one of: error, warning, info, hint, off.',
    'rules:\n  undefined-modifier:\n': '2: Missing level. Expected one of: error, warning, info, hint, off.',
    'rules:\nexcluded: [a]': '2: Unknown key "excluded". Did you mean "exclude"?',
    'rules:\n  - undefined-modifier': '2: Expected a line of "rule: level" for each rule.',
    '\nexclude: Legacy': '2: Expected a list, with a line of "- path" for each.',
    'exclude:\n  - *.swift': '2: *.swift names no anchor. Put a pattern that starts with * in quotes.',
    'presenters:\n  - a\n  - my sheet': '3: "my sheet" is not the name of a modifier, such as bottomSheet.',
    '- rules': '1: Expected the keys rules, exclude, presenters.',
    'rules:\nrules:': '2: The key "rules" is given twice.',
    'rules:\n\tundefined-modifier: off': '2: Not valid YAML: Tabs are not allowed as indentation.',
    'rules:\n---\nrules:': '2: Not valid YAML: The file holds more than one document.',
  };
  for (const [text, problem] of Object.entries(MISTAKES)) {
    it(`reports the mistake in ${JSON.stringify(text)} at its line`, () =>
      assert.deepEqual(problemsOf(text), [problem]));
  }

  it('has a schema that takes and rejects what the reader does', () => {
    const validate = new Ajv({ allowUnionTypes: true }).compile(schema);
    for (const text of [SAMPLE, '', 'rules:']) assert.ok(validate(parse(text)), text);
    const wellFormed = Object.entries(MISTAKES).filter(([, problem]) => !/YAML|twice|anchor/.test(problem));
    for (const [text] of wellFormed) assert.equal(validate(parse(text)), false, text);
  });

  it('has a schema that names every rule, as `npm run generate` writes it', () => {
    assert.deepEqual(Object.keys(schema.properties.rules.properties).sort(), RULES.map(({ id }) => id).sort());
  });

  it('keeps what is right beside a mistake', () => {
    assert.deepEqual(load('colour: red\npresenters: [drawer]').configuration.presenters, ['drawer']);
  });

  it('reports a file that cannot be read', () => {
    const { problems } = loadConfiguration('.rootward.yml', { kind: 'unreadable', reason: 'permission is denied' });
    assert.equal(problems[0].message, 'The file cannot be read, because permission is denied.');
  });

  it('follows an alias', () => {
    const { levels } = load('rules:\n  undefined-modifier: &quiet hint\n  uncertain-path: *quiet').configuration;
    assert.equal(levels.get('uncertain-path'), 'hint');
  });

  it('expands no alias that multiplies or loops, and survives any depth', () => {
    const tiers = Array.from({ length: 50 }, (_, tier) => `  - &t${tier + 1} [${`*t${tier},`.repeat(9)}]`);
    assert.equal(problemsOf(['exclude:', '  - &t0 a', ...tiers].join('\n')).length, 50);
    assert.match(problemsOf('exclude: &self [*self]').join(), /^1: Expected a path/);
    assert.match(problemsOf(`exclude: ${'['.repeat(20_000)}${']'.repeat(20_000)}`).join(), /^1: /);
    assert.match(problemsOf('#'.repeat(300_000)).join(), /larger than the limit/);
  });

  it('gives a result or a located problem for any mutation', () => {
    const offsets = fc.nat(SAMPLE.length);
    fc.assert(
      fc.property(
        offsets,
        offsets,
        fc.string({ unit: fc.constantFrom(...'[]{}:-&*!?|>#"\'\\\n \t,a/') }),
        (a, b, inserted) => {
          const text = SAMPLE.slice(0, a) + inserted + SAMPLE.slice(b);
          const { configuration, problems } = load(text);
          assert.equal(typeof configuration.isExcluded('App/A.swift'), 'boolean');
          for (const { location } of problems) assert.ok(location.start <= location.end && location.end <= text.length);
        },
      ),
      { seed: 1, numRuns: 1500 },
    );
  });
});
