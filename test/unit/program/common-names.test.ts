import assert from 'node:assert/strict';
import { examplesOf } from '../../../server/src/program/doubt';
import { readsOf } from '../../../server/src/program/references';
import { fileOf } from '../../../server/src/swift/walk';
import { workspaceOf } from '../../support/apps';
import { programOf } from '../../support/program';

const READS = ['show(tab.content)', '_ = tab.content == nil', '_ = tab\n  .content', '_ = flag ? tab.content : nil'];
const OTHERS = ['state = .content', 'set(.content, to: .content)', 'tab.content = nil', 'if case .content = state {}'];

describe('a property with a common name', () => {
  it('is looked for only in the files that may read it', () => {
    const file = (name: string, code: string) => [`${name}.swift`, `func use${name}() {\n${code}\n}\n`];
    const files = Object.fromEntries([
      ['Tab.swift', 'struct Tab { var content: Int? }\nvar tab = Tab()\n'],
      ...READS.map((code, index) => file(`Reads${index}`, code)),
      ...Array.from({ length: 90 }, (_, index) => file(`Other${index}`, OTHERS[index % OTHERS.length])),
    ]);
    const program = programOf(workspaceOf({ app: 'swiftui-app', files }));
    const [property] = program.declarations('content', 'variable');
    const [parse, opened] = [program.parse.bind(program), new Set<string>()];
    program.parse = (source) => (opened.add(source.path), parse(source));
    assert.deepEqual(
      examplesOf(readsOf(program, property)).map((node) => fileOf(node).path),
      READS.map((_, index) => `Demo/Reads${index}.swift`),
    );
    assert.deepEqual(
      [...opened].filter((path) => path.includes('Other')),
      [],
    );
  });
});
