import assert from 'node:assert/strict';
import fc from 'fast-check';
import { openSwift } from '../../../server/src/swift/parser';
import { scan } from '../../../server/src/swift/scanner';

// The generator writes CODE only where Swift reads code, and PROSE only where it does not.
const joined = (parts: fc.Arbitrary<string>) => fc.array(parts, { maxLength: 6 }).map((list) => list.join(' '));
const prose = (...more: string[]) => fc.constantFrom('PROSE', '{', '}', '(', '[', '`', '#if false', 'é🎬', ...more);
const hashes = fc.constantFrom('', '#', '##');

const { statements } = fc.letrec<Record<string, string>>((tie) => ({
  string: fc.tuple(hashes, fc.boolean()).chain(([marks, isMultiline]) => {
    const quotes = isMultiline ? ['"', '""', '\n', `\\${marks}"""`] : [`\\${marks}"`];
    const inert = marks === '' ? [] : ['"', '\\', '\\(PROSE)'];
    const text = prose('//', '/*', '*/', ')', '#/', `\\${marks}\\`, ...quotes, ...inert);
    const hole = tie('inline').map((code) => `\\${marks}(${code})`);
    const content = joined(fc.oneof({ weight: 4, arbitrary: text }, hole));
    return content.map((it) => (isMultiline ? `${marks}"""\n${it} \n"""${marks}` : `${marks}" ${it} "${marks}`));
  }),
  regex: hashes.chain((marks) => {
    const slashes = marks === '' ? [] : ['//', '/*', '*/'];
    const content = joined(prose('"', '"""', '\\/', '\\)', '\\(PROSE\\)', ...slashes));
    const ends = marks === '' ? fc.constant('a') : fc.constantFrom('a', '\n');
    return fc.tuple(content, ends).map(([it, end]) => `${marks}/${end}${it}${end}/${marks}`);
  }),
  comment: fc.oneof(
    { maxDepth: 3 },
    joined(prose('"', '"""', '//', '#/', '\n')).map((it) => `/* ${it} */`),
    tie('comment').map((inner) => `/* PROSE ${inner} PROSE */`),
  ),
  expression: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(
      'CODE',
      'a.CODE',
      '`CODE`',
      'CODE / CODE / 2',
      'CODE/CODE/2',
      'a(CODE, /)',
      'CODE*2',
      'CODE /==/ CODE',
    ),
    tie('string'),
    tie('regex'),
    fc.tuple(tie('expression'), tie('comment'), tie('expression')).map(([a, note, b]) => `CODE(${a}, ${note} ${b})`),
    tie('expression').map((inner) => `CODE { a = ${inner} }`),
  ),
  inline: tie('expression').map((code) => (code.includes('\n') ? 'CODE' : code)),
  statements: fc
    .array(
      fc.tuple(
        tie('expression'),
        fc.constantFrom(' ', '\t', '\u00a0'),
        fc.option(joined(prose('"', '"""', '/*', '#/')), { freq: 2 }),
      ),
      { minLength: 1, maxLength: 4 },
    )
    .map((lines) =>
      lines.map(([value, space, note]) => `let${space}a = ${value}${note ? ` // ${note}` : ''}\n`).join(''),
    ),
}));

describe('what is code', () => {
  it('is the same to the scanner and the parser, among strings, comments and regex literals', () => {
    const frames = fc.constantFrom('…', 'func f() {\n…}', 'struct A {\n…var b: Int {\n…}\n}');
    const property = fc.property(statements, frames, fc.constantFrom('\n', '\r\n'), (code, frame, lineEnd) => {
      const text = frame.split('…').join(code).replaceAll('\n', lineEnd);
      const written = [...text.matchAll(/CODE/g)].map(({ index }) => index);

      const scanned: number[] = [];
      scan(text, {
        word: (_, start, end) => void (/^(CODE|PROSE)$/.test(text.slice(start, end)) && scanned.push(start)),
      });
      assert.deepEqual(scanned, written);

      const file = openSwift('A.swift', text);
      const parsed = ['CODE', 'PROSE']
        .flatMap((name) => file.references.get(name) ?? [])
        .map((node) => text.indexOf(node.name, node.kind === 'member' ? node.nameSpan.start : node.start));
      assert.deepEqual(
        parsed.sort((a, b) => a - b),
        written,
      );
      assert.deepEqual(file.damage, []);
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });
});
