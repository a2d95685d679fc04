import assert from 'node:assert/strict';
import fc from 'fast-check';
import { maskForIOS } from '../../../server/src/swift/mask';
import { keyOf, NameIndex, namesIn } from '../../../server/src/swift/name-index';
import { parseSwift } from '../../../server/src/swift/parser';
import { PARSE_LIMITS } from '../../../server/src/swift/part-reader';
import { childrenOf, descendants } from '../../../server/src/swift/walk';
import { CONTROLLER, KEYS, sceneDelegate } from '../../support/apps';
import { VALID_SWIFT } from './valid-swift';

function parsed(text: string) {
  const result = parseSwift('A.swift', text);
  assert.equal(result.kind, 'parsed');
  return result.file;
}

const words = (text: string) => maskForIOS(text).code.split(/\s+/).filter(Boolean).join(' ');

describe('masking for iOS', () => {
  const KEPT = {
    'os(iOS)': 'yes',
    'os(macOS) || os(tvOS)': 'no',
    '!os(macOS) && canImport(UIKit)': 'yes',
    'canImport(AppKit)': 'no',
    'targetEnvironment(macCatalyst)': 'no',
    'os(macOS) ||\n  os(iOS)': 'yes',
    'DEBUG && os(watchOS)': 'no',
    DEBUG: 'yes no',
  };
  for (const [condition, kept] of Object.entries(KEPT)) {
    it(`keeps "${kept}" of #if ${condition.replace(/\s+/g, ' ')}`, () => {
      assert.equal(words(`#if ${condition}\nyes\n#else\nno\n#endif`), kept);
    });
  }

  it('handles nesting and #elseif', () => {
    const text = '#if os(macOS)\n#if os(iOS)\na\n#endif\n#elseif os(iOS)\nb\n#elseif DEBUG\nc\n#endif\nd';
    assert.equal(words(text), 'b d');
  });

  it('takes no directive from a string or comment', () => {
    assert.equal(words('/* /* */ #if false */ a\n"""\n#if false\n"""\nb'), 'a """ #if false """ b');
  });
});

describe('the parser', () => {
  it('keeps a chain whole across a postfix #if', () => {
    const [use] = parsed('let v = Text("")\n#if os(iOS)\n.wide()\n#endif\n.padding()').references.get('wide');
    assert.equal(use.base.kind, 'call');
    assert.equal(use.parent.parent.name, 'padding');
  });

  it('starts a new statement at a line that opens with a parenthesis', () => {
    const [{ body }] = parsed('func f() {\n  let a = App.shared\n  (a.delegate as? B)?.go()\n}').body;
    assert.deepEqual(
      body.map(({ kind }) => kind),
      ['variable', 'call'],
    );
  });

  for (const text of VALID_SWIFT) {
    it(`reads ${text.replace(/\s+/g, ' ').slice(0, 100)}`, () => assert.deepEqual(parsed(text).damage, []));
  }

  const SHAPES = {
    'width*9': '*(width literal)',
    'Reader<Key> { a }.wide()': 'call(wide(call(Reader closure(a))))',
    'return\n  Home().wide()': 'return(call(wide(call(Home))))',
    'Stepper { a }\n\n  onDecrement: { b }': 'call(Stepper closure(a) closure(b))',
    'app.window??.tell()': 'call(tell(window(app)))',
    'split(/a b/, ())': 'call(split opaque opaque)',
    'a\n  + b': '+(a b)',
  };
  const shapeOf = (node) => {
    const children = childrenOf(node).map(shapeOf).join(' ');
    return (node.name ?? node.operator ?? node.kind) + (children && `(${children})`);
  };
  for (const [text, shape] of Object.entries(SHAPES)) {
    it(`reads ${text.replace(/\s+/g, ' ')} as Swift does`, () => {
      assert.deepEqual(parsed(`func f() {\n${text}\n}`).body[0].body.map(shapeOf), [shape]);
    });
  }

  it('counts offsets in UTF-16 units, with any line end', () => {
    for (const end of ['\n', '\r\n', '\r']) {
      const text = `// 🎬 映画${end}let a = "🎬"${end}let b = view.wide()`;
      assert.equal(parsed(text).references.get('wide')[0].nameSpan.start, text.indexOf('wide'));
    }
  });

  it('skips a file that nests too deeply, and reads the next', () => {
    const text = `let a = ${'('.repeat(PARSE_LIMITS.nesting)}1${')'.repeat(PARSE_LIMITS.nesting)}`;
    assert.match(parseSwift('A.swift', text).reason, /nested more than 800 levels/);
    assert.ok(parsed('let a = 1').declarations.has('a'));
  });

  it('skips a file that takes too long, and reads the next', () => {
    const result = parseSwift('A.swift', CONTROLLER.repeat(50), { ...PARSE_LIMITS, seconds: 0 });
    assert.match(result.reason, /more than 0 seconds/);
    assert.ok(parsed('let a = 1').declarations.has('a'));
  });

  it('gives spans inside the text for any truncation or mutation', () => {
    const pieces = fc.constantFrom('', '{', '}', '(', ')', '"', '"""', '\\(', '/*', '#if ', '#endif', '.', '\r', '🎬');
    const change = fc.tuple(fc.nat(), fc.nat(400), pieces);
    const property = fc.property(
      fc.constantFrom(KEYS, CONTROLLER, sceneDelegate()),
      fc.array(change),
      (source, changes) => {
        const text = changes.reduce((so, [at, cut, piece]) => {
          const start = at % (so.length + 1);
          return so.slice(0, start) + piece + so.slice(start + (cut % 7 === 0 ? cut : 0));
        }, source);
        assert.equal(maskForIOS(text).code.length, text.length);
        for (const { start, end } of descendants(parsed(text)))
          assert.ok(start >= 0 && start <= end && end <= text.length);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

describe('the name index', () => {
  const holds = (text: string, name: string, role) => namesIn(text).keys.includes(keyOf(name, role));

  it('knows names by their role', () => {
    const text = 'import struct Films.Clip\n@main struct Cinema { enum Row {}\nfunc play() { view.wide() } }';
    assert.deepEqual(namesIn(text).imports, ['Films']);
    assert.ok(holds(text, 'main', 'attribute') && holds(text, 'Cinema', 'type') && holds(text, 'wide', 'member'));
    assert.ok(holds(text, 'play', 'function') && !holds(text, 'play', 'global') && !holds(text, 'Row', 'type'));
  });

  it('takes names from interpolations, and none from strings or comments', () => {
    const text = 'let a = "one \\(two("three")) four" + #"five \\(six) \\#(seven)"# // eight';
    const held = ['one', 'two', 'three', 'four', 'five', 'six', 'seven', 'eight'].filter((name) =>
      holds(text, name, 'mention'),
    );
    assert.deepEqual(held, ['two', 'seven']);
  });

  it('forgets what is removed, however often', () => {
    const index = new NameIndex();
    index.add('kept', namesIn('shared').keys);
    for (let count = 0; count < 1000; count++) {
      index.add(`edit ${count}`, namesIn('shared other').keys);
      index.remove(`edit ${count - 1}`);
    }
    assert.deepEqual([...index.lookUp(keyOf('shared', 'mention'))].sort(), ['edit 999', 'kept']);
  });
});
