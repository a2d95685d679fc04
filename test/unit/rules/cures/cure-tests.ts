import assert from 'node:assert/strict';
import type { Example } from '../../../../server/src/rules/rule';
import { analyse, mapTexts, workspaceOf } from '../../../support/apps';
import { findingsOfRule, fixedBy, fixedCase, type FixCase } from '../../../support/request-fixes';

export function firstFix(rule: string, example: Example) {
  const [finding] = findingsOfRule(rule, workspaceOf(example));
  assert.ok(finding, `${rule} finds nothing`);
  return finding.fixes()[0];
}

export function refuses(name: string, rule: string, example: Example, reason: RegExp): void {
  it(`${rule} refuses ${name}`, () => {
    const fix = firstFix(rule, example);
    assert.ok(fix?.kind === 'refused', `${fix?.title ?? 'Nothing'} was offered`);
    assert.match(fix.reason, reason);
  });
}

export function cures(cases: readonly FixCase[]): void {
  for (const fixCase of cases) {
    const { rule, name, example, leaves } = fixCase;
    it(`${rule} cures ${name}, and raises nothing new`, () => {
      const after = fixedCase(fixCase);
      const changed = Object.values(after).filter((text) => !Object.values(workspaceOf(example)).includes(text));
      assert.ok(
        changed.some((text) => text.includes(leaves)),
        changed.join('\n'),
      );
      const known = analyse(workspaceOf(example)).findings.map((finding) => finding.rule);
      assert.deepEqual(
        analyse(after).findings.filter((finding) => !known.includes(finding.rule)),
        [],
      );
    });

    it(`${rule} keeps CRLF for ${name}`, () => {
      const windows = (text: string) => text.replaceAll('\n', '\r\n');
      assert.deepEqual(fixedBy(rule, mapTexts(workspaceOf(example), windows)), mapTexts(fixedCase(fixCase), windows));
    });
  }
}
