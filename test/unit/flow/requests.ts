import assert from 'node:assert/strict';
import { spellMask } from '../../../server/src/project/orientation';
import { sceneDelegateFile } from '../../../server/src/rules/example';
import { TELLING_DELEGATE } from '../../../server/src/rules/requests/lock-examples';
import { demoApp } from '../../../server/src/rules/wiring/examples';
import { LineMap } from '../../../server/src/text/lines';
import { analyse, type Files } from '../../support/apps';
import { app } from './verdicts';

/** A SwiftUI app with an attached delegate, whose lock starts as portrait. */
export function lockApp(files: Files | string, delegate = TELLING_DELEGATE, settings = {}) {
  const named = typeof files === 'string' ? { 'HomeView.swift': files } : files;
  const entry = demoApp('@UIApplicationDelegateAdaptor(AppDelegate.self) private var delegate');
  return app('swiftui-app', { ...named, 'AppDelegate.swift': delegate, 'DemoApp.swift': entry }, settings);
}

/** An app with scenes whose window gets this root. */
export function uiKitApp(root: string, code: string, others: Files = {}, settings = {}) {
  const scene = sceneDelegateFile(
    'UIResponder',
    'window = UIWindow(windowScene: scene)',
    `window?.rootViewController = ${root}`,
    'window?.makeKeyAndVisible()',
  );
  return app(
    'wired',
    { ...scene, 'ScreenController.swift': '', 'ScreenKeys.swift': '', 'Screens.swift': code, ...others },
    settings,
  );
}

export function view(name: string, body: string) {
  return `struct ${name}: View {\n@State var on = false\nvar body: some View {\n${body}\n}\n}\n`;
}

/** The requests are those on lines that end in `// is: mechanism verdict`, and the findings those with `rule level` there. */
export function assertRequests(workspace: Files) {
  const marks = Object.entries(workspace).flatMap(([file, text]) =>
    text.split('\n').flatMap((line, index) => {
      const mark = /\/\/ is: (.*)/.exec(line)?.[1];
      return mark ? mark.split('; ').map((each) => `${file}:${index + 1} ${each}`) : [];
    }),
  );
  const report = analyse(workspace);
  const at = ({ file, start }) => `${file}:${new LineMap(workspace[file]).positionAt(start).line + 1}`;
  const uses = report.traces().flatMap(({ uses }) => uses);
  const found = [
    ...uses.map(({ location, mechanism, verdict }) => `${at(location)} ${mechanism} ${verdict}`),
    ...report.findings.map(({ location, rule, severity }) => `${at(location)} ${rule} ${severity}`),
  ];
  assert.deepEqual(found.sort(), marks.sort(), [...found, ...uses.map(({ explanation }) => explanation)].join('\n'));
}

/** Each screen as `Name shownBy mask`, with `hidden` or `unsure` after it where the indicator is not visible. */
export function screensIn(workspace: Files, family = 'iphone') {
  return analyse(workspace)
    .traces()[0]
    .screens()
    .map(({ name, shownBy, orientations, homeIndicator }) =>
      [
        name,
        shownBy,
        orientations[family] ? spellMask(orientations[family]) : 'unknown',
        ...{ visible: [], hidden: ['hidden'], unknown: ['unsure'] }[homeIndicator],
      ].join(' '),
    );
}
