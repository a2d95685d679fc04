import assert from 'node:assert/strict';
import { valueAt } from '../../../server/src/project/formats/value';
import { parseSwiftManifest } from '../../../server/src/project/manifest/swift-manifest';
import { plainOf } from './fixtures';

describe('code in a manifest', () => {
  const valueOf = (code, expression = 'made()') =>
    plainOf(valueAt(parseSwiftManifest('', `${code}\nlet project = Project(name: ${expression})\n`), 'name'));
  const making = (body) => `func made(_ given: String? = nil, flag: Bool = true) -> [String] {\n${body}\n}`;

  const cases = [
    ['var all = ["a"]\nall.append("b")\nall += ["c"]\nreturn all', ['a', 'b', 'c']],
    ['var all = ["a"]\nif !flag { all = ["b"] } else { all.append("c") }\nreturn all', ['a', 'c']],
    ['let all = ["a"]\nif flag { let all = ["b"] }\nreturn all', ['a']],
    ['if let given { return [given] }\nreturn [given ?? "none"]', ['none']],
    ['guard let one = given else { return [] }\nreturn [one]', []],
    ['let all = ["a"]\nreturn all.contains("a") ? ["\\(flag)!"] : []', ['true!']],
    ['var one: String { "a" }\nreturn { [one] }()', ['a']],
    ['var all = ["a"]\nif isCI() { all.append("b") }\nreturn all', ['a', undefined]],
    ['var all = ["a"]\nfor item in more { all.append(item) }\nreturn all', ['a', undefined]],
    ['var all = ["a"]\nall.removeLast()\nreturn all', undefined],
    ['var all = ["a"]\nall[0] = "b"\nreturn all', undefined],
    ['var all = ["a"]\nchange(&all)\nreturn all', undefined],
    ['if isCI() { return ["b"] }\nreturn ["a"]', undefined],
    ['if case .some = given { return ["b"] }\nreturn ["a"]', undefined],
    ['switch flag {\ncase true: return ["b"]\ndefault: return ["a"]\n}', ['b']],
    ['switch isCI() {\ncase true: return ["b"]\ndefault: return ["a"]\n}', undefined],
    ['switch "a" {\ncase "a" where isCI(): return ["b"]\ndefault: return ["a"]\n}', undefined],
    [
      'var all = ["a"]\nswitch "b" {\ncase "a", "b": all += ["b"]\nfallthrough\ndefault: all = []\n}\nreturn all',
      undefined,
    ],
    ['var all = ["a"]\nswitch "c" {\ncase "b": all = []\ndefault: break\n}\nreturn all', ['a']],
    ['var all = [String]()\nfor item in ["a", "b"] where item != "a" { all.append(item) }\nreturn all', ['b']],
    ['var all = ["a"]\n["b", "c"].forEach { all.append($0.uppercased()) }\nreturn all', ['a', 'B', 'C']],
    ['var all = ["a"]\nfor item in ["b", "c"] { if flag { break }\nall.append(item) }\nreturn all', ['a', undefined]],
    ['["a"] + ["b"].map { $0 + "!" } + ["c"].flatMap { [$0, $0] }', ['a', 'b!', 'c', 'c']],
    ['(["a", "b"] + more()).filter { $0 != "a" }', ['b', undefined]],
    ['[[given, "a", "b"].compactMap { $0 }.joined(separator: "/")]', ['a/b']],
    ['!flag && flag || flag ? ["a"] : ["b"]', ['a']],
    ['given == "a" || "a" + "b" == given ?? "ab" ? ["a"] : flag ? ["b"] : ["c"]', ['a']],
    ['!flag && isCI() ? ["a"] : ["b"]', ['b']],
    ['flag && isCI() ? ["a"] : ["b"]', undefined],
    ['1 < 2 || !flag ? ["a"] : ["b"]', undefined],
    [
      'var all = ["a": "1", "b": "2"]\nall["a"] = nil\nall.merge(["b": "3", "c": "4"]) { old, _ in old }\nreturn all',
      { b: '2', c: '4' },
    ],
    ['var all = ["a": "1"]\nif isCI() { all["b"] = "2" }\nreturn all', { a: '1', b: undefined }],
    ['var all = ["a": "1"]\nall[key()] = "2"\nreturn all', undefined],
    ['["a": "1"].merging(more()) { $1 }', undefined],
    ['made()', undefined],
  ];
  for (const [body, expected] of cases) {
    it(`gives ${JSON.stringify(expected)} for ${body.replaceAll('\n', '; ')}`, () =>
      assert.deepEqual(valueOf(making(body)), expected));
  }

  const struct = (members) =>
    `struct Env {\nvar name: String\nvar team: String?\n${members}\n}\nlet env = Env(name: "a")`;
  const parts = `protocol Named {}
extension Named { var title: String { "The \\(self)" } }
enum Part: String, CaseIterable, Named { case app = "App", kit }
enum Layer {
    case shared, feature(Part, isOn: Bool)
    func path(in root: String) -> String {
        switch self {
        case .shared: return root
        case let .feature(part, _): return root + part.rawValue
        }
    }
}`;
  const declared = [
    [struct(''), '[env.name, env.team ?? "none"]', ['a', 'none']],
    [struct('init(name: String) { self.name = name + "b"; team = name }'), '[env.name, env.team]', ['ab', 'a']],
    [struct('init(name: String) { self.name = name; tidy() }'), 'env.name', undefined],
    [
      struct('func named(_ new: String) -> Env { var copy = self; copy.name += new; return copy }'),
      'env.named("b").name',
      'ab',
    ],
    [struct('var other = "" { didSet { name = other } }'), 'env.name', undefined],
    ['class Env {\nvar name = "a"\n}\nlet env = Env()\nenv.name = "b"', 'env.name', undefined],
    [parts, 'Part.allCases.map(\\.rawValue) + [Part.app.title]', ['App', 'kit', 'The app']],
    [parts, 'Layer.feature(.app, isOn: true).path(in: "/")', '/App'],
    ['enum Names { enum Project { static let app = "a" } }', 'Names.Project.app', 'a'],
    [
      'extension Dictionary { func signed() -> Self { merging(["b": "2"]) } }',
      '["a": "1"].signed()',
      { a: '1', b: '2' },
    ],
    ['var all = ["a"]\nall.append("b")', 'all', ['a', 'b']],
    ['var all = ["a"]\nfunc reset() { all = [] }\nreset()', 'all', undefined],
    ['var all = ["a"]\n#if os(macOS)\nall = []\n#endif', 'all', undefined],
  ];
  for (const [code, expression, expected] of declared) {
    it(`gives ${JSON.stringify(expected)} for ${expression} after ${code.replaceAll('\n', '; ')}`, () =>
      assert.deepEqual(valueOf(code, expression), expected));
  }

  it('ends where loops, maps or properties multiply without bound', () => {
    const nested = (wrap, core) => Array.from({ length: 30 }).reduce(wrap, core);
    const loops = nested((inner) => `for item in ["a", "b", "c"] { ${inner} }`, 'all = [item]');
    assert.equal(valueOf(making(`var all = ["a"]\n${loops}\nreturn all`)), undefined);
    assert.equal(
      valueOf(
        '',
        nested((inner) => `["a", "b", "c"].map { _ in ${inner} }.joined()`, '""'),
      ),
      undefined,
    );
    assert.equal(valueOf(struct('var long: String { long + long }'), 'env.long'), undefined);
  });

  it('ends where functions call each other 2^40 times', () => {
    const functions = Array.from({ length: 40 }, (_, n) => `func f${n + 1}() -> String { f${n}() + f${n}() }`);
    assert.equal(valueOf(['func f0() -> String { "" }', ...functions].join('\n'), 'f40()'), undefined);
  });
});
