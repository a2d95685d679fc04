import assert from 'node:assert/strict';
import { rmSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { textOf } from '../../../server/src/text/file-tree';
import { eventually } from '../../support/eventually';
import { ProtocolClient } from './protocol-client';
import { app, use } from './traces';

/** Each `ask` is a finding until some file says `listen`. Other words make the analysis fail in other ways. */
const analyser = {
  analyse(files, { presenters }) {
    const saying = (word) => files.paths().filter((file) => textOf(files, file)?.includes(word));
    const locate = (file, word) => ({
      file,
      start: textOf(files, file).indexOf(word),
      end: textOf(files, file).indexOf(word) + word.length,
    });
    const change = (file, edit) => ({ file, before: textOf(files, file), after: edit(textOf(files, file)) });
    const finding = (rule, location, fixes) => ({
      rule,
      severity: 'warning',
      location,
      message: rule,
      related: [],
      fixes,
    });
    if (saying('throw').length > 0) throw new Error('out of luck');
    const wiring = () => [
      { kind: 'refused', title: 'Move', reason: 'No.\nBy hand, then.' },
      {
        kind: 'ready',
        title: 'Wire',
        safety: 'unsafe',
        notes: ['Regenerate.'],
        changes: [change('App.swift', (text) => `${text}listen\n`), change('New.swift', () => 'new\n')],
      },
    ];
    const tidying = (file) => [
      {
        kind: 'ready',
        title: 'Tidy',
        safety: 'safe',
        notes: [],
        changes: [change(file, (text) => text.replace('mess', 'neat'))],
      },
    ];
    return {
      findings: [
        ...(saying('listen').length > 0 || presenters.join() === 'drawer,panel'
          ? []
          : saying('ask').map((file) => finding('unheard', locate(file, 'ask'), wiring))),
        ...saying('mess').map((file) => finding('untidy', locate(file, 'mess'), () => tidying(file))),
      ],
      skipped: saying('<<<<').map((file) => ({ file, line: 2, reason: 'it has a merge conflict' })),
      filesParsed: 0,
      traces: () => [app(saying('ask').map((file) => use('ask', { location: locate(file, 'ask'), hops: [] })))],
    };
  },
};

const FILES = { 'App.swift': 'app\n', 'Views/Player.swift': '// 🎬 ask\n' };
const PLAYER = 'Views/Player.swift';
const WATCHES = {
  workspace: {
    didChangeWatchedFiles: { dynamicRegistration: true },
    workspaceEdit: { documentChanges: true, resourceOperations: ['create'] },
  },
  textDocument: { codeAction: { codeActionLiteralSupport: {} }, publishDiagnostics: { relatedInformation: true } },
};
const RESOLVES = {
  ...WATCHES,
  textDocument: {
    codeAction: {
      codeActionLiteralSupport: {},
      dataSupport: true,
      disabledSupport: true,
      resolveSupport: { properties: ['edit'] },
    },
  },
};

describe('the language server', () => {
  let client: ProtocolClient;
  const start = (capabilities = WATCHES, files = {}, options = {}) =>
    (client = new ProtocolClient(analyser, { ...FILES, ...files })).start(capabilities, options);
  const warnsIn = (...files) => client.shows((shown) => assert.deepEqual(Object.keys(shown).sort(), files));
  const changed = (file) =>
    client.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: client.uri(file), type: 2 }] });
  const titled = (actions, title) => actions.find((action) => action.title === title);
  afterEach(() => client.dispose());

  describe('diagnostics', () => {
    it('come for closed files, after indexing with progress', async () => {
      await start({ ...WATCHES, window: { workDoneProgress: true } });
      const range = { start: { line: 0, character: 6 }, end: { line: 0, character: 9 } };
      const expected = {
        source: 'rootward',
        code: 'unheard',
        codeDescription: { href: 'file:///docs/unheard.md' },
        severity: 2,
        range,
        message: 'unheard',
        relatedInformation: [],
      };
      await client.shows((shown) => assert.deepEqual(shown, { [PLAYER]: [expected] }));
      await eventually(() =>
        assert.deepEqual(
          client.received('rootward/status').map(({ state }) => state),
          ['indexing', 'ready'],
        ),
      );
      assert.deepEqual([...new Set(client.progress)], ['begin', 'report', 'end']);
    });

    it('follow an unsaved edit in another file, and its closing', async () => {
      await start();
      await warnsIn(PLAYER);
      await client.open('App.swift', 'listen');
      await warnsIn();
      await client.notify('textDocument/didClose', { textDocument: { uri: client.uri('App.swift') } });
      await warnsIn(PLAYER);
    });

    it('follow the client’s news of the disk, down to a deleted directory', async () => {
      await start();
      await warnsIn(PLAYER);
      client.write('More.swift', 'ask');
      await changed('More.swift');
      await warnsIn('More.swift', PLAYER);
      rmSync(path.join(client.root, 'Views'), { recursive: true });
      await changed('Views');
      await warnsIn('More.swift');
    });

    it('follow the disk for a client that does not watch it', async () => {
      await start({});
      await warnsIn(PLAYER);
      await eventually(() => {
        client.write('Views/Deep/Down/More.swift', 'ask');
        assert.equal(client.received('textDocument/publishDiagnostics').length, 2);
      });
      await warnsIn('Views/Deep/Down/More.swift', PLAYER);
      await eventually(() => {
        client.write('App.swift', 'listen');
        assert.equal(client.received('textDocument/publishDiagnostics').length, 4);
      });
      await warnsIn();
    });

    it('show skipped files and mistakes in the configuration at their lines', async () => {
      await start(WATCHES, { 'Info.plist': 'a\n<<<<\n', '.rootward.yml': '\n\nexclued: []\n' });
      await client.shows(({ 'Info.plist': [skipped], '.rootward.yml': [mistake] }) => {
        assert.deepEqual([skipped.range.start.line, mistake.range.start.line], [1, 2]);
        assert.match(skipped.message, /merge conflict/);
        assert.match(mistake.message, /exclued/);
      });
      await eventually(() =>
        assert.equal(client.received('rootward/status').at(-1).skipped[0].reason, 'it has a merge conflict'),
      );
    });
  });

  describe('folders', () => {
    const capabilities = {
      ...WATCHES,
      workspace: { ...WATCHES.workspace, workspaceFolders: true, configuration: true },
    };
    const files = { 'Other/Clip.swift': 'ask' };
    const lenses = (file) => client.request('textDocument/codeLens', { textDocument: { uri: client.uri(file) } });

    it('come and go', async () => {
      await start(capabilities, files, { folders: ['Views'] });
      await warnsIn(PLAYER);
      const event = {
        added: [{ uri: client.uri('Other') }, { uri: 'memfs:/x' }],
        removed: [{ uri: client.uri('Views') }],
      };
      await client.notify('workspace/didChangeWorkspaceFolders', { event });
      await warnsIn('Other/Clip.swift');
    });

    it('have settings of their own', async () => {
      await start(capabilities, files, { folders: ['Views', 'Other'] });
      await warnsIn('Other/Clip.swift', PLAYER);
      assert.equal((await lenses(PLAYER)).length, 1);
      Object.assign(client.settings, { Views: { codeLens: false }, Other: { enable: false } });
      await client.notify('workspace/didChangeConfiguration', { settings: null });
      await warnsIn(PLAYER);
      assert.deepEqual(await lenses(PLAYER), []);
    });

    it('add the presenters of their settings to those of their configuration', async () => {
      await start(capabilities, { '.rootward.yml': 'presenters: [drawer]' });
      await warnsIn(PLAYER);
      client.settings[''] = { presenters: ['.panel(isPresented:)', 7] };
      await client.notify('workspace/didChangeConfiguration', { settings: null });
      await warnsIn();
    });

    it('are analysed with the folder that holds them', async () => {
      await start(capabilities, { 'App.swift': 'listen mess' }, { folders: ['Views', ''] });
      await warnsIn('App.swift');
      assert.deepEqual(await client.actions(PLAYER), []);
    });

    it('outlive each other’s failures, and their own', async () => {
      await start(capabilities, { 'Other/Clip.swift': 'ask throw' }, { folders: ['Other', 'Views'] });
      await warnsIn(PLAYER);
      await eventually(() =>
        assert.deepEqual(client.received('rootward/status').at(-1).failures, ['Other: out of luck']),
      );
      await client.open('Other/Clip.swift', 'ask');
      await warnsIn('Other/Clip.swift', PLAYER);
    });
  });

  describe('code actions', () => {
    const summary = ({ documentChanges }) =>
      documentChanges.map(({ kind, uri, textDocument, edits }) =>
        kind
          ? [kind, client.fileOf(uri)]
          : [client.fileOf(textDocument.uri), textDocument.version, edits[0].range.start.line, edits[0].newText],
      );

    it('hold versioned edits and new files, for a client that can do no more', async () => {
      await start();
      await client.open('App.swift', 'unsaved\napp\n', 7);
      const actions = await client.actions(PLAYER);
      assert.deepEqual(
        actions.map(({ title, isPreferred }) => [title, isPreferred]),
        [
          ['Wire', true],
          ['Why not “Move”?', undefined],
          ['Suppress unheard on this line', undefined],
          ['Suppress unheard in this file', undefined],
        ],
      );
      assert.deepEqual(summary(actions[0].edit), [
        ['create', 'New.swift'],
        ['App.swift', 7, 2, 'listen\n'],
        ['New.swift', null, 0, 'new\n'],
      ]);
      assert.equal(actions[0].edit.documentChanges[1].textDocument.uri, client.uri('App.swift'));
      for (const { command } of actions.slice(0, 2)) await client.request('workspace/executeCommand', command);
      assert.deepEqual(
        client.received('window/showMessage').map(({ message }) => message),
        ['Regenerate.', 'No.\nBy hand, then.'],
      );
    });

    it('are planned on the disk as it is when they are accepted', async () => {
      await start(RESOLVES);
      const action = titled(await client.actions(PLAYER), 'Wire');
      client.write('App.swift', 'written\nby\nXcode\n');
      assert.deepEqual(summary((await client.request('codeAction/resolve', action)).edit)[1], [
        'App.swift',
        null,
        3,
        'listen\n',
      ]);
      client.write('App.swift', 'listen\n');
      await assert.rejects(client.request('codeAction/resolve', action), /have changed/);
    });

    it('never follow a link out of the folder', async () => {
      await start(WATCHES, { 'Elsewhere.swift': 'theirs\n' }, { folders: ['Views'] });
      symlinkSync('../Elsewhere.swift', path.join(client.root, 'Views/App.swift'));
      await changed('Views/App.swift');
      const [{ edit, command }] = await client.actions(PLAYER);
      assert.equal(edit, undefined);
      assert.match(command.arguments[0], /App.swift cannot be changed.* outside the workspace/);
    });

    it('insert a suppression into the text as it is, after every cure', async () => {
      await start();
      await client.open(PLAYER, 'a\r\n\task mess\r\n', 3);
      const actions = await client.actions(PLAYER);
      assert.deepEqual(
        actions.map(({ title }) => title.split(' ')[0]),
        ['Wire', 'Why', 'Tidy', 'Suppress', 'Suppress', 'Suppress', 'Suppress'],
      );
      assert.deepEqual(
        actions.slice(3, 5).flatMap(({ edit }) => summary(edit)),
        [
          [PLAYER, 3, 1, '\t// rootward:disable:next unheard\r\n'],
          [PLAYER, 3, 0, '// rootward:disable unheard\r\n'],
        ],
      );
    });

    it('show a refused fix as disabled', async () => {
      await start(RESOLVES);
      assert.deepEqual(titled(await client.actions(PLAYER), 'Move').disabled, { reason: 'No.\nBy hand, then.' });
    });

    it('fix all that is safe, and only when asked to', async () => {
      await start(RESOLVES, { [PLAYER]: 'ask\na mess\n', 'App.swift': 'mess\n' });
      const actions = await client.actions(PLAYER, ['source.fixAll']);
      assert.deepEqual(
        actions.map(({ kind, edit }) => [kind, summary(edit)]),
        [['source.fixAll.rootward', [[PLAYER, null, 1, 'a neat\n']]]],
      );
      assert.ok((await client.actions(PLAYER)).every(({ kind }) => kind === 'quickfix'));
      assert.deepEqual(await client.actions(PLAYER, ['refactor']), []);
    });
  });

  it('answers bad requests with errors, and goes on', async () => {
    await start();
    await client.notify('textDocument/didChange', { textDocument: { uri: 'nonsense' } });
    await client.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: `${client.uri('a')}%00%` }] });
    for (const method of [
      'textDocument/hover',
      'textDocument/codeAction',
      'rootward/scaffold',
      'workspace/executeCommand',
      'no/such',
    ]) {
      await assert.rejects(client.request(method, {}), method);
    }
    const position = { line: 1e9, character: 1e9 };
    for (const uri of ['untitled:1', client.uri('Gone.swift'), client.uri(PLAYER)]) {
      assert.equal(await client.request('textDocument/hover', { textDocument: { uri }, position }), null);
    }
    await warnsIn(PLAYER);
  });
});
