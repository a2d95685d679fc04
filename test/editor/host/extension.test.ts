import assert from 'node:assert/strict';
import { existsSync, writeFileSync } from 'node:fs';
import * as vscode from 'vscode';
import { eventually } from '../../support/eventually';
import { filesIn } from '../support/places';

const { executeCommand } = vscode.commands;
const PLAYER = 'Player/PlayerView.swift';
const APP = 'Player/PlayerApp.swift';
const LIBRARY = 'Player/LibraryView.swift';
const PROJECT = 'Player.xcodeproj/project.pbxproj';

function exampleIn(name: string) {
  const root = vscode.workspace.workspaceFolders.find((folder) => folder.name.startsWith(name)).uri;
  const uri = (file: string) => vscode.Uri.joinPath(root, file);
  const problems = (file: string) =>
    vscode.languages
      .getDiagnostics(uri(file))
      .filter(({ source, severity }) => source === 'rootward' && severity <= vscode.DiagnosticSeverity.Warning);
  const warns = (amount: number, file = PLAYER) =>
    eventually(() => {
      assert.equal(
        problems(file).length,
        amount,
        problems(file)
          .map(({ message }) => message)
          .join('\n'),
      );
      return problems(file);
    });
  async function fix(title: RegExp) {
    const [{ range }] = await warns(2);
    await vscode.window.showTextDocument(uri(PLAYER));
    const action = await eventually(async () => {
      const actions = await executeCommand('vscode.executeCodeActionProvider', uri(PLAYER), range);
      const found = actions.find((it) => it.command?.command.includes('rootward.applyFix') && title.test(it.title));
      assert.ok(found, `no ${title} in: ${actions.map((it) => it.title).join('; ')}`);
      return found;
    });
    await executeCommand(action.command.command);
  }
  const lenses = async (file = PLAYER) => {
    await vscode.workspace.openTextDocument(uri(file));
    return (await executeCommand('vscode.executeCodeLensProvider', uri(file))).map(({ command }) => command.title);
  };
  /** VS Code starts to watch a folder some time after it opens it. A file that Rootward ignores shows when. */
  async function isWatched() {
    const watcher = vscode.workspace.createFileSystemWatcher('**/*.probe');
    let isSeen = false;
    watcher.onDidChange(({ path }) => (isSeen ||= path.startsWith(root.path)));
    await eventually(() => {
      writeFileSync(uri('watched.probe').fsPath, String(Date.now()));
      assert.ok(isSeen);
    });
    watcher.dispose();
  }
  let watching: Promise<void> | undefined;
  async function write(file: string, text: string, isSeen: () => void) {
    await (watching ??= isWatched());
    writeFileSync(uri(file).fsPath, text, 'latin1');
    await eventually(isSeen);
  }
  const hasRules =
    (...expected: string[]) =>
    () =>
      assert.deepEqual(
        problems(PLAYER).map(({ code }) => code.value),
        expected,
      );
  const set = (name: string, value: unknown) =>
    vscode.workspace.getConfiguration('rootward', root).update(name, value, vscode.ConfigurationTarget.WorkspaceFolder);
  return { uri, warns, fix, lenses, write, hasRules, set, files: () => filesIn(root.fsPath) };
}

afterEach(() => executeCommand('workbench.action.revertAndCloseActiveEditor'));

it('warns in a file that was never opened, with links to the hops and to the rule', async () => {
  const example = exampleIn('untouched');
  const [warning] = await example.warns(2);
  const document = await vscode.workspace.openTextDocument(example.uri(PLAYER));
  assert.match(document.getText(warning.range), /^\.?supportedOrientations\(\.landscape\)$/);
  assert.equal(warning.code.value, 'no-root-controller');
  assert.ok(warning.relatedInformation.some(({ location }) => location.uri.path.endsWith(APP)));
  const extension = vscode.extensions.all.find(({ packageJSON }) => packageJSON.name === 'rootward');
  assert.ok(existsSync(`${extension.extensionPath}/docs/rules/${warning.code.value}.md`));
  assert.equal(warning.code.target.path, 'rootward.showRule');
});

it('has each command that the manifest lists', async () => {
  const { packageJSON } = vscode.extensions.all.find(({ packageJSON }) => packageJSON.name === 'rootward');
  const registered = await vscode.commands.getCommands();
  assert.deepEqual(
    packageJSON.contributes.commands.filter(({ command }) => !registered.includes(command)),
    [],
  );
});

it('writes the root controller fix to disk, and the warning goes', async () => {
  const example = exampleIn('fixed');
  const before = example.files();
  await example.fix(/controller/i);
  const after = example.files();
  const created = Object.keys(after).filter((file) => !(file in before));
  const sources = Object.values(after).join('\n');
  for (const part of [/class \w+.*: UIHostingController/, /UIWindowSceneDelegate/, /UIApplicationDelegate\b/])
    assert.match(sources, part);
  assert.ok(created.some((file) => file.endsWith('.swift')));
  for (const file of created)
    assert.ok(after[PROJECT].includes(file.split('/').at(-1)), `${file} is not in the project`);
  assert.deepEqual(
    vscode.workspace.textDocuments.filter(({ isDirty }) => isDirty),
    [],
  );
  await example.warns(0);
  await eventually(async () => assert.match((await example.lenses()).join('; '), /^reaches \w+; reaches \w+$/));
  const controller = created.find((file) => /class \w+.*: UIHostingController/.test(after[file]));
  // The orientations go to the window, and only the home indicator to the controller.
  await eventually(async () => assert.deepEqual(await example.lenses(controller), ['hears 1 request']));
});

it('holds a fix’s copy open once VS Code has let go of it', async () => {
  const example = exampleIn('untouched');
  await example.warns(2);
  const copy = example.uri(PLAYER).with({ scheme: 'rootward-copy', fragment: 'held' });
  const edit = new vscode.WorkspaceEdit();
  edit.insert(copy, new vscode.Position(0, 0), '');
  assert.ok(await vscode.workspace.applyEdit(edit));
  // A round trip, behind which any news of a closed document has arrived.
  await vscode.commands.getCommands();
  assert.ok(vscode.workspace.textDocuments.some(({ uri }) => uri.toString() === copy.toString()));
});

it('keeps byte-order marks and CRLF, in a folder with an odd name', async () => {
  const example = exampleIn('R&D');
  const before = example.files();
  await example.fix(/controller/i);
  await example.warns(0);
  const after = example.files();
  assert.notEqual(after[APP], before[APP]);
  for (const file of Object.keys(before)) {
    assert.doesNotMatch(after[file], /[^\r]\n|\r[^\n]/, file);
    assert.equal(after[file].lastIndexOf('\xef\xbb\xbf'), before[file].lastIndexOf('\xef\xbb\xbf'), file);
  }
});

it('follows an unsaved edit in another file', async () => {
  const example = exampleIn('edited');
  await example.fix(/controller/i);
  await example.warns(0);
  const [file] = Object.entries(example.files()).find(([, text]) => /class \w+.*UIWindowSceneDelegate/.test(text));
  const editor = await vscode.window.showTextDocument(example.uri(file));
  const { index, 0: root } = /(?<=rootViewController = )\w+/.exec(editor.document.getText());
  const range = new vscode.Range(editor.document.positionAt(index), editor.document.positionAt(index + root.length));
  await editor.edit((builder) => builder.replace(range, 'UIHostingController'));
  const [warning] = await example.warns(1);
  assert.equal(warning.code.value, 'controller-not-installed');
  await executeCommand('workbench.action.revertAndCloseActiveEditor');
  await example.warns(0);
});

it('reports mistakes in the configuration and the project at their lines, as they are written', async () => {
  const example = exampleIn('disk');
  await example.warns(2);
  const says = (file: string, line: number, expected: RegExp) => () => {
    const [{ range, message }] = vscode.languages.getDiagnostics(example.uri(file));
    assert.equal(range.start.line + 1, line);
    assert.match(message, expected);
  };
  const configuration = 'rules:\n  no-root-controller: off\n  no-such-rule: off\n';
  await example.write('.rootward.yml', configuration, says('.rootward.yml', 3, /no-such-rule/));
  await example.warns(0);
  const conflicted = example.files()[PROJECT].replace('\tobjects', '<<<<<<< HEAD\n\tobjects');
  await example.write(PROJECT, conflicted, says(PROJECT, 7, /conflict/));
});

it('follows each link as it is broken and mended on disk: Swift, plist and project', async () => {
  const example = exampleIn('links');
  await example.fix(/controller/i);
  await example.warns(0);
  const wired = example.files();
  const faults = [
    ['Player/SceneDelegate.swift', /(?<=rootViewController = )\w+/, 'UIHostingController'],
    ['Player/Info.plist', /<key>UISceneDelegateClassName[^]*?<\/string>/, ''],
    [PROJECT, /INFOPLIST_FILE = .*/g, ''],
  ] as const;
  const messages = () =>
    vscode.languages
      .getDiagnostics(example.uri(PLAYER))
      .map(({ message }) => message)
      .join();
  for (const [file, link, replacement] of faults) {
    await example.write(file, wired[file].replace(link, replacement), () => assert.match(messages(), /no effect/));
    await example.write(file, wired[file], () => assert.doesNotMatch(messages(), /no effect/));
  }
});

it('takes a team’s own presenters from its settings, and from its configuration', async () => {
  const example = exampleIn('presenters');
  await example.fix(/controller/i);
  await example.warns(0);
  const library = example.files()[LIBRARY].replace(/PlayerView\(.*/, 'EmptyView().drawer { $& }');
  await example.write(LIBRARY, library, () =>
    assert.ok(vscode.languages.getDiagnostics(example.uri(PLAYER)).some(({ code }) => code.value === 'uncertain-path')),
  );
  const isCutOff = example.hasRules('behind-presentation');
  await example.set('presenters', ['drawer']);
  await eventually(isCutOff);
  await example.set('presenters', undefined);
  await example.warns(0);
  await example.write('.rootward.yml', 'presenters: [drawer]\n', isCutOff);
});

it('takes its settings for each folder', async () => {
  const example = exampleIn('settings');
  await eventually(async () => assert.equal((await example.lenses()).length, 2));
  await example.set('codeLens', false);
  await eventually(async () => assert.deepEqual(await example.lenses(), []));
  await example.warns(2);
  await example.set('enable', false);
  await example.warns(0);
  await exampleIn('untouched').warns(2);
  assert.equal((await exampleIn('untouched').lenses()).length, 2);
});

it('warns again after a restart', async () => {
  const example = exampleIn('untouched');
  const [earlier] = await example.warns(2);
  await executeCommand('rootward.restart');
  await eventually(async () => assert.notEqual((await example.warns(2))[0], earlier));
});
