import assert from 'node:assert/strict';
import { REQUEST_RULES } from '../../../../server/src/rules/all';
import { homeView } from '../../../../server/src/rules/example';
import type { Finding } from '../../../../server/src/rules/finding';
import { IPHONE_LIST, PORTRAIT, viewFile } from '../../../../server/src/rules/requests/example-parts';
import type { Example } from '../../../../server/src/rules/rule';
import { analyse, workspaceOf, type Files } from '../../../support/apps';

export const LOCKED = 'Color.black.supportedOrientations(.landscape)';
export const SCREENS = {
  ...viewFile('Player', LOCKED),
  ...viewFile('Clips', 'Text("Clips").supportedOrientations(.portrait)'),
};
export const PORTRAIT_ONLY = { [IPHONE_LIST]: PORTRAIT };

export function isOfRequestRule({ rule }: Finding): boolean {
  return REQUEST_RULES.some(({ id }) => id === rule);
}

export function requestFindings(example: Example) {
  return analyse(workspaceOf(example)).findings.filter(isOfRequestRule);
}

/** Each expectation is `level rule File`. */
export function finds(name: string, example: Example, ...expected: string[]): void {
  it(name, () => {
    const found = requestFindings(example).map(
      ({ severity, rule, location }) => `${severity} ${rule} ${location.file.replace(/^Demo\/|\.swift$/g, '')}`,
    );
    assert.deepEqual(found, expected);
  });
}

export function screens(body: string, files: Files = {}): Example {
  return homeView('wired', body, { ...SCREENS, ...files });
}

export function declaring(code: string): Files {
  return { 'Extra.swift': `import SwiftUI\n\n${code}` };
}
