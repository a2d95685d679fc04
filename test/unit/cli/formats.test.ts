import Ajv from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { flowAsJson, flowAsMermaid, flowAsTree } from '../../../server/src/cli/formats/flow';
import { asGithub } from '../../../server/src/cli/formats/github';
import { asJson } from '../../../server/src/cli/formats/json';
import { asPretty } from '../../../server/src/cli/formats/pretty';
import { asSarif } from '../../../server/src/cli/formats/sarif';
import { exactDiff, readableDiff } from '../../../server/src/cli/formats/unified-diff';
import { asXcode } from '../../../server/src/cli/formats/xcode';
import { Places } from '../../../server/src/cli/places';
import { ProgressLine } from '../../../server/src/cli/progress-line';
import { coloursFor } from '../../../server/src/cli/terminal';
import { memoryTree } from '../../support/memory-tree';
import { scratchFolder } from '../workspace/scratch';

const PLAIN = coloursFor({});
const ODD = 'A, B: 100% #1\n\x1b[2J.swift';
const PLAYER = 'VStack {\r\n\tText("🎬映").lock(.all)\r\n';
const places = new Places(
  { workspace: { root: '/app' }, folder: '/app' },
  memoryTree({ 'Player.swift': PLAYER, 'Home.swift': '\n  .sheet', [ODD]: 'a\nb' }),
);
const use = { file: 'Player.swift', start: PLAYER.indexOf('.lock'), end: PLAYER.length - 2 };
const sheet = { file: 'Home.swift', start: 3, end: 9 };
const finding = {
  rule: 'behind-presentation',
  severity: 'warning',
  location: use,
  message: 'It has no effect.',
  related: [{ location: sheet, message: 'Shown in a sheet' }],
  fixes: () => [
    { kind: 'refused', title: 'Host it', reason: 'It is generic.' },
    { kind: 'ready', title: 'Move it', safety: 'unsafe', changes: [], notes: [] },
  ],
};
const results = { findings: [finding], skipped: [{ file: 'Info.plist', line: 4, reason: 'a tag is open' }], places };
const oddResults = {
  findings: [
    {
      ...finding,
      severity: 'hint',
      location: { file: ODD, start: 0, end: 3 },
      message: '{0} [a](1) 5%\n\x9b',
      related: [],
    },
  ],
  skipped: [],
  places,
};
const rules = [{ id: 'behind-presentation', severity: 'warning', summary: 'A summary', page: '# A page' }];

describe('formats of check', () => {
  it('pretty underlines the use, past tabs and wide characters, and gives the related place', () => {
    assert.deepEqual(asPretty(results, PLAIN), [
      '/app/Player.swift:2:13: warning [behind-presentation]',
      '  It has no effect.',
      '  1 │ VStack {',
      '  2 │     Text("🎬映").lock(.all)',
      '    │                 ^^^^^^^^^^^',
      '  · Shown in a sheet  /app/Home.swift:2:3',
      '  unsafe fix: Move it',
      '',
      'skipped /app/Info.plist:4: a tag is open',
      '',
      'Found 1 warning. 1 file was skipped, so findings may be missing.',
      '1 finding has a fix that changes what the app does: run "rootward fix --unsafe" (--diff shows it first).',
    ]);
  });

  it('pretty does not call a run clean that skipped a file', () => {
    assert.equal(
      asPretty({ ...results, findings: [] }, PLAIN).at(-1),
      'No problems found in what was read. 1 file was skipped, so findings may be missing.',
    );
  });

  it('pretty says how many requests were not followed', () => {
    const doubt = { ...finding, rule: 'uncertain-path', severity: 'hint' };
    assert.equal(
      asPretty({ ...results, findings: [doubt, doubt], skipped: [] }, PLAIN).at(-1),
      'No problems found in what was followed (2 hints). 2 requests could not be followed, so findings may be missing.',
    );
    assert.deepEqual(asPretty({ ...results, findings: [doubt] }, PLAIN, { isAfterFix: true }).slice(2), [
      'No problems found in what was read (1 hint). 1 file was skipped and 1 request could not be followed, so findings may be missing.',
    ]);
  });

  it('pretty gives the break, and leaves the rest of the way to explain', () => {
    const related = ['holds', 'unknown', 'broken', 'holds'].map((state) => ({
      location: sheet,
      message: state,
      state,
    }));
    const lines = asPretty({ ...results, findings: [{ ...finding, related }] }, PLAIN);
    assert.deepEqual(
      lines.filter((line) => line.includes('Home.swift')),
      ['  ✗ broken  /app/Home.swift:2:3'],
    );
    assert.match(lines.at(-1), /rootward explain/);
  });

  it('pretty counts the related places past the third', () => {
    const lines = asPretty(
      { ...results, findings: [{ ...finding, related: Array(9).fill(finding.related[0]) }] },
      PLAIN,
    );
    assert.equal(lines.filter((line) => line.includes('Home.swift')).length, 3);
    assert.ok(lines.includes('  and 6 more places, which --format json lists'));
  });

  it('pretty plans no more fixes for 200 findings than for 2, and none for a hint', () => {
    const planned = new Set();
    const findings = Array.from({ length: 200 }, (_, index) => ({
      ...finding,
      severity: index === 0 ? 'hint' : 'warning',
      fixes: () => planned.add(index) && finding.fixes(),
    }));
    assert.match(asPretty({ ...results, findings }, PLAIN).at(-1), /^At least 2 findings have a fix/);
    assert.deepEqual([...planned], [1, 2]);
  });

  it('pretty says once why findings have no fix', () => {
    const refused = { ...finding, fixes: () => finding.fixes().slice(0, 1) };
    assert.deepEqual(
      asPretty({ ...results, findings: [refused, { ...refused }] }, PLAIN).filter((line) => line.includes('Host it')),
      ['  not offered: Host it. It is generic.'],
    );
  });

  it('json has one-based positions and the ready fixes', () => {
    assert.deepEqual(JSON.parse(asJson(results).join('')), {
      version: 1,
      findings: [
        {
          rule: 'behind-presentation',
          severity: 'warning',
          ...{ file: 'Player.swift', line: 2, column: 13, endLine: 2, endColumn: 24 },
          message: 'It has no effect.',
          related: [{ file: 'Home.swift', line: 2, column: 3, message: 'Shown in a sheet' }],
          fixes: [{ title: 'Move it', safety: 'unsafe' }],
        },
      ],
      skipped: [{ file: 'Info.plist', reason: 'line 4: a tag is open' }],
    });
  });

  it('xcode has a line for each finding and hop', () => {
    assert.deepEqual(asXcode(results), [
      '/app/Player.swift:2:13: warning: It has no effect. (behind-presentation)',
      '/app/Home.swift:2:3: note: Shown in a sheet',
      '/app/Info.plist:4:1: note: Rootward skipped this file: a tag is open',
    ]);
  });

  it('github escapes properties and messages', () => {
    assert.deepEqual(asGithub({ ...results, findings: [finding, ...oddResults.findings] }), [
      '::warning file=Player.swift,line=2,endLine=2,col=13,endColumn=24,title=Rootward (behind-presentation)::It has no effect.%0AHome.swift:2: Shown in a sheet',
      '::notice file=A%2C B%3A 100%25 #1%0A\\u{1b}[2J.swift,line=1,endLine=2,title=Rootward (behind-presentation)::{0} [a](1) 5%25%0A\\u{9b}',
      '::notice file=Info.plist,line=4,title=Rootward skipped this file::a tag is open',
    ]);
  });

  it('sarif is valid under the 2.1.0 schema, and escapes paths and messages', () => {
    const ajv = new Ajv({ strict: false, unicodeRegExp: false });
    addFormats(ajv);
    const schema = require.resolve('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json');
    const validate = ajv.compile(JSON.parse(fs.readFileSync(schema, 'utf8')));
    const log = JSON.parse(asSarif({ ...results, findings: [finding, ...oddResults.findings] }, rules).join(''));
    assert.ok(validate(log), ajv.errorsText(validate.errors));
    const [plain, odd] = log.runs[0].results;
    assert.deepEqual(plain.locations[0].physicalLocation.region, {
      startLine: 2,
      startColumn: 13,
      endLine: 2,
      endColumn: 24,
    });
    assert.equal(decodeURIComponent(odd.locations[0].physicalLocation.artifactLocation.uri), ODD);
    assert.equal(odd.message.text, '{{0}} \\[a\\](1) 5%\n\x9b');
    odd.level = 'hint';
    assert.equal(validate(log), false);
  });

  it('lets no control character from a name through', () => {
    const outputs = [asPretty(oddResults, PLAIN), asXcode(oddResults), asJson(oddResults), asSarif(oddResults, rules)];
    for (const lines of outputs) assert.doesNotMatch(lines.join('').replaceAll('\n', ''), /\p{Cc}/u);
    assert.doesNotMatch(asXcode(oddResults).join(''), /\n/);
  });
});

describe('formats of explain', () => {
  const hops = [
    { kind: 'boundary', name: 'sheet', message: 'Shown in a sheet', state: 'broken', location: sheet },
    { kind: 'controller', name: 'Host<"A">', message: 'Nothing listens', state: 'unknown' },
  ];
  const trace = { label: '.lock(.all)', location: use, property: 'orientations', verdict: 'blocked', hops };
  const uses = [
    { ...trace, headline: 'stops at sheet', explanation: 'No effect.', orientations: { iphone: ['portrait'] } },
  ];
  const apps = [{ target: 'Demo', root: [], uses, controllers: [], screens: () => [] }];
  const screen = {
    location: sheet,
    shownBy: 'root',
    shownFrom: [],
    choices: {},
    families: ['iphone', 'ipad'],
    decidedBy: [],
  };
  const screens = () => [
    { ...screen, name: 'Home', orientations: { iphone: ['portrait'] }, homeIndicator: 'visible', isBroken: false },
    {
      ...screen,
      name: 'Player',
      shownBy: 'cover',
      orientations: {},
      homeIndicator: 'hidden',
      isBroken: true,
      decidedBy: [{ location: use, message: 'It locks' }],
    },
  ];

  it('the tree ends in a table of screens', () => {
    assert.deepEqual(flowAsTree([{ ...apps[0], screens }], places, PLAIN).slice(-4), [
      '2 screens, 1 with a blocked request',
      '  Screen  Shown by  iPhone     iPad     Indicator  Decided at',
      '  Home    root      .portrait  unknown  visible',
      '✗ Player  cover     unknown    unknown  hidden     /app/Player.swift:2:13',
    ]);
  });

  it('json lists the screens, with what decides them', () => {
    const [, player] = JSON.parse(flowAsJson([{ ...apps[0], screens }], places).join('')).apps[0].screens;
    assert.deepEqual(player.decidedBy, [{ message: 'It locks', file: 'Player.swift', line: 2, column: 13 }]);
  });

  it('the tree marks each hop without relying on colour', () => {
    assert.deepEqual(flowAsTree(apps, places, PLAIN), [
      'Demo: 1 request',
      '',
      '✗ .lock(.all): stops at sheet  /app/Player.swift:2:13',
      '  No effect.',
      '  On iPhone, the screen allows .portrait.',
      '  ├─ ✗ Shown in a sheet  /app/Home.swift:2:3',
      '  └─ ? Nothing listens',
    ]);
  });

  it('json has lines and columns in place of offsets', () => {
    assert.deepEqual(JSON.parse(flowAsJson(apps, places).join('')).apps[0].uses[0].hops, [
      {
        kind: 'boundary',
        name: 'sheet',
        message: 'Shown in a sheet',
        state: 'broken',
        file: 'Home.swift',
        line: 2,
        column: 3,
      },
      hops[1],
    ]);
  });

  it('mermaid draws a shared hop once, and keeps names as text', () => {
    assert.deepEqual(flowAsMermaid([{ ...apps[0], uses: [...uses, ...uses] }], places).slice(0, -2), [
      'flowchart BT',
      '  subgraph app0["Demo"]',
      '    app0_0(["✗ .lock(.all)<br/>Player.swift:2"]):::broken',
      '    app0_1{{"✗ sheet<br/>Home.swift:2"}}:::broken',
      '    app0_0 --x app0_1',
      '    app0_2["? Host#60;#34;A#34;#62;<br/>controller"]:::unknown',
      '    app0_1 -.-> app0_2',
      '  end',
    ]);
  });
});

describe('diffs', () => {
  it('git applies them byte for byte, whatever the name, encoding and line ends', () => {
    const text = fc.string({
      unit: fc.constantFrom('a', 'é', '\n', '\n', '\r\n', '\r', '--- ', '\\'),
      minLength: 1,
      maxLength: 25,
    });
    const names = fc.constantFrom('A.swift', 'My App/A & B.swift', 'Café "1"\\\t.swift', ODD);
    const encodings = fc.constantFrom('utf8', 'latin1', 'utf16le');
    fc.assert(
      fc.property(names, encodings, fc.option(text, { nil: undefined }), text, (file, encoding, old, fresh) => {
        fc.pre(old !== fresh);
        const [before, after] = [old && Buffer.from(old, encoding), Buffer.from(fresh, encoding)];
        const folder = scratchFolder(before ? { [file]: before } : {});
        execFileSync('git', ['apply', '--whitespace=nowarn'], {
          cwd: folder,
          input: exactDiff([{ file, before, after }]),
        });
        assert.deepEqual(fs.readFileSync(`${folder}/${file}`), after);
      }),
      { seed: 1, numRuns: 150 },
    );
  });

  it('a terminal gets them as plain lines', () => {
    const lines = readableDiff([{ file: 'A.swift', before: 'a\r\n', after: 'a\r\n\x1bb\r\n' }], PLAIN);
    assert.deepEqual(lines, ['--- a/A.swift', '+++ b/A.swift', '@@ -1,1 +1,2 @@', ' a', '+\\u{1b}b']);
  });
});

describe('the terminal', () => {
  it('has colour only if it is one, and NO_COLOR is not set', () => {
    assert.equal(coloursFor({ isTTY: true }, {}).red('a'), '\x1b[31ma\x1b[39m');
    assert.equal(coloursFor({ isTTY: true }, { NO_COLOR: '1' }).red('a'), 'a');
    assert.equal(coloursFor({ isTTY: false }, { CI: '1' }).red('a'), 'a');
  });

  it('lets FORCE_COLOR overrule both', () => {
    assert.equal(coloursFor({}, { FORCE_COLOR: '1', NO_COLOR: '1' }).isColorSupported, true);
    assert.equal(coloursFor({ isTTY: true }, { FORCE_COLOR: '0' }).isColorSupported, false);
    assert.equal(coloursFor({}, { FORCE_COLOR: '' }).isColorSupported, false);
  });

  it('shows progress only on a long run, and clears it', () => {
    const shownOn = (isTTY: boolean) => {
      const written: string[] = [];
      const line = new ProgressLine({ isTTY, write: (text) => written.push(text) }, {});
      line.show('quick');
      line.show('slow', { isSlow: true });
      line.clear();
      return written;
    };
    assert.deepEqual(shownOn(true), ['\r\x1b[Kslow', '\r\x1b[K']);
    assert.deepEqual(shownOn(false), []);
  });
});
