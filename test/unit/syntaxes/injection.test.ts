import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createOnigScanner, createOnigString, loadWASM } from 'vscode-oniguruma';
import { INITIAL, Registry } from 'vscode-textmate';
import { PROPERTY_FACTS } from '../../../server/src/flow/screen-property';
import { NAMED_MASKS } from '../../../server/src/project/orientation';
import injection from '../../../syntaxes/rootward.injection.json';

/** Has the constructs of a Swift grammar that compete with the injection, or must keep it out. */
const HOST = {
  scopeName: 'source.swift',
  patterns: [
    { name: 'comment.block.swift', begin: '/\\*', end: '\\*/' },
    { begin: '(^[ \\t]+)?(?=//)', end: '(?!\\G)', patterns: [{ name: 'comment.line.swift', begin: '//', end: '$' }] },
    { name: 'string.quoted.triple.swift', begin: '"""', end: '"""' },
    { name: 'string.quoted.double.swift', begin: '"', end: '"' },
    { name: 'meta.function-call.swift', begin: '\\.?\\w+\\(', end: '\\)', patterns: [{ include: '$self' }] },
    { begin: '\\bvar\\s+\\w+:', end: '(?=$|[={])', patterns: [{ include: '#declarations-available-types' }] },
    { name: 'variable.other.swift', match: '\\.?\\w+' },
  ],
  repository: { 'declarations-available-types': { name: 'support.type.swift', match: '\\w+' } },
};

describe('the injected grammar', () => {
  let grammar;

  before(async () => {
    await loadWASM(fs.readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm')));
    const registry = new Registry({
      onigLib: Promise.resolve({ createOnigScanner, createOnigString }),
      loadGrammar: async (scope) => structuredClone([HOST, injection].find((it) => it.scopeName === scope)),
      getInjections: (scope) => (scope === HOST.scopeName ? [injection.scopeName] : []),
    });
    grammar = await registry.loadGrammar(HOST.scopeName);
  });

  function tokensOf(code) {
    let state = INITIAL;
    return code.split('\n').flatMap((line) => {
      const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
      state = ruleStack;
      return tokens.map(({ startIndex, endIndex, scopes }) => ({ text: line.slice(startIndex, endIndex), scopes }));
    });
  }

  const marks = (code) =>
    tokensOf(code).flatMap(({ text, scopes }) => {
      const kind = /([\w-]+)\.rootward$/.exec(scopes.at(-1))?.[1];
      return kind ? [`${kind} ${text}`] : [];
    });

  it('marks each modifier that the fixes write', () => {
    for (const [modifierName] of Object.values(PROPERTY_FACTS).map(({ usualModifiers }) => usualModifiers)) {
      assert.deepEqual(marks(`Text("a").${modifierName}(value)`), [`screen-modifier ${modifierName}`]);
    }
  });

  it('marks each mask', () => {
    for (const mask of NAMED_MASKS.keys()) {
      const mark = `orientation-mask ${mask}`;
      assert.deepEqual(marks(`  .supportedOrientations(.${mask})`), ['screen-modifier supportedOrientations', mark]);
      assert.deepEqual(marks(`let mask = UIInterfaceOrientationMask.${mask}`), [mark]);
      assert.deepEqual(marks(`let mask: UIInterfaceOrientationMask = .${mask}`), [mark]);
    }
  });

  for (const [mechanism, code, expected] of [
    [
      'a delegate’s lock',
      'AppDelegate.orientationLock = .all',
      ['orientation-lock orientationLock', 'orientation-mask all'],
    ],
    ['Apple’s modifier', 'film.statusBarHidden()', ['screen-modifier statusBarHidden']],
    [
      'an app’s mask',
      'func application(_ a: A, supportedInterfaceOrientationsFor w: W?)',
      ['screen-answer supportedInterfaceOrientationsFor'],
    ],
    ['an override', 'override var prefersStatusBarHidden: Bool { true }', ['screen-answer prefersStatusBarHidden']],
    ['a geometry request', 'scene?.requestGeometryUpdate(wish)', ['screen-call requestGeometryUpdate']],
    [
      'an update call',
      'setNeedsUpdateOfHomeIndicatorAutoHidden()',
      ['screen-call setNeedsUpdateOfHomeIndicatorAutoHidden'],
    ],
    ['the device’s key', 'device.setValue(3, forKey: "orientation")', ['device-key orientation']],
  ]) {
    it(`marks ${mechanism}`, () => assert.deepEqual(marks(code), expected));
  }

  it('leaves look-alikes alone', () => {
    assert.deepEqual(marks('var prefersStatusBarHiddenLater = OrientationLock.title("orientation")'), []);
    assert.deepEqual(marks('view.padding(.all).supportedOrientationsLater(photo.portrait, .landscapes)'), []);
    assert.deepEqual(marks('let style = controller.statusBarStyle'), []);
  });

  it('marks the command and the rules of a suppression, but not its reason', () => {
    assert.deepEqual(marks('    // rootward:disable:next no-root-controller, second-window - keeps .portrait'), [
      'directive rootward:disable:next',
      'rule no-root-controller',
      'rule second-window',
    ]);
    assert.deepEqual(marks('show() // rootward:enable'), ['directive rootward:enable']);
  });

  it('keeps a suppression a comment, to the end of its line only', () => {
    const tokens = tokensOf('// rootward:disable all - "why\nplay');
    const inComment = tokens.map(({ scopes }) => scopes.some((scope) => scope.startsWith('comment.')));
    assert.deepEqual(inComment, [...tokens.slice(1).map(() => true), false]);
  });

  it('leaves strings and other comments alone', () => {
    const code = '.supportedOrientations(.landscape) // rootward:disable all';
    for (const text of [`"${code}"`, `"""\n${code}\n"""`, `// ${code}`, `/*\n${code}\n*/`, '// rootward:disabled']) {
      assert.deepEqual(marks(text), [], text);
    }
  });
});
