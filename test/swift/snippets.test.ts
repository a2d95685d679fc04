import assert from 'node:assert/strict';
import { swiftSnippets } from '../../scripts/snippets';
import { SNIPPET_DEPLOYMENT_TARGET } from '../../scripts/snippets/snippet';
import plistFile from '../../snippets/plist.json';
import swiftFile from '../../snippets/swift.json';
import { CONTENT_VIEW } from './sources';
import { assertAppCompiles, lintPropertyLists } from './toolchain';

const SNIPPETS = swiftSnippets();

const PLACES = {
  file: (code) => code,
  statement: (code) => `@MainActor func act() {\n${code}\n}`,
  scene: (code) => `@MainActor func act(scene: UIWindowScene) {\nscene${code}\n}`,
  view: (code) => `struct Sample: View {\nvar body: some View {\n${code}\n}\n}`,
  app: (code) => `struct Sample: App {\n${code}\nvar body: some Scene { WindowGroup { ContentView() } }\n}`,
  modifier: (code) => `struct Sample: View {
    @State private var isPlaying = false
    @Environment(\\.scenePhase) private var scenePhase
    var body: some View { ContentView()\n${code}\n}
  }`,
};

/** What the editor inserts when every tab stop is left as it is. */
function atDefaults({ body }) {
  return [body]
    .flat()
    .join('\n')
    .replace(/\\([$\\}])|\$\{\d+:([^}]*)\}|\$\{\d+\|([^,|]*)[^|]*\|\}|\$\d+/g, (_, ...groups) =>
      groups.slice(0, 3).join(''),
    );
}

function filesFor(prefix) {
  const { title, place, needs = [] } = SNIPPETS.find((snippet) => snippet.prefix === prefix);
  const text = `import SwiftUI\n${PLACES[place](atDefaults(swiftFile[title]))}\n`;
  return Object.assign({ [`${prefix}.swift`]: text }, ...needs.map(filesFor));
}

describe('each snippet, at its defaults', () => {
  for (const { prefix, deploymentTarget = SNIPPET_DEPLOYMENT_TARGET } of SNIPPETS) {
    it(`${prefix} compiles`, () => {
      assertAppCompiles({ ...filesFor(prefix), 'Content.swift': `import SwiftUI\n${CONTENT_VIEW}` }, deploymentTarget);
    });
  }

  for (const snippet of Object.values(plistFile)) {
    it(`${snippet.prefix} is a property list`, () => {
      const text = `<?xml version="1.0" encoding="UTF-8"?>\n<plist version="1.0"><dict>${atDefaults(snippet)}</dict></plist>`;
      const { succeeded, output } = lintPropertyLists({ 'Info.plist': text });
      assert.ok(succeeded, output);
    });
  }
});
