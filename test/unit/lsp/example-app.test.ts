import assert from 'node:assert/strict';
import { readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { Engine } from '../../../server/src/engine/engine';
import { filesIn } from '../../editor/support/places';
import { ProtocolClient } from './protocol-client';

const EXAMPLE = filesIn('examples/player');
const PLAYER = 'Player/PlayerView.swift';
const PROJECT = 'Player.xcodeproj/project.pbxproj';
const LITERALS = { textDocument: { codeAction: { codeActionLiteralSupport: {} } } };
const CREATES = { ...LITERALS, workspace: { workspaceEdit: { resourceOperations: ['create'] } } };
const VS_CODE = { editorCommands: true };

describe('the language server, on the example', () => {
  let client: ProtocolClient;
  const start = (capabilities, options = {}, files = EXAMPLE) =>
    (client = new ProtocolClient(new Engine(), files)).start(capabilities, options);
  const warnsIn = (...files) => client.shows((shown) => assert.deepEqual(Object.keys(shown).sort(), files));
  const firstFix = async () => client.request('rootward/fix', (await client.actions(PLAYER))[0].command.arguments[0]);
  const filesOf = (uris) => uris.map((it) => client.fileOf(it.uri ?? it));
  const only = (prefix) => Object.fromEntries(Object.entries(EXAMPLE).filter(([file]) => file.startsWith(prefix)));
  afterEach(() => client.dispose());

  describe('opened below its project', () => {
    it('plans the same fix as from the project’s folder', async () => {
      const plan = async (folder) => {
        await start(CREATES, { folders: [folder], initializationOptions: VS_CODE });
        const { changes, project } = await firstFix();
        assert.equal(client.fileOf(project), '');
        return changes.map(({ uri, after }) => [client.fileOf(uri), after]);
      };
      const below = await plan('Player');
      client.dispose();
      assert.deepEqual(below, await plan(''));
      assert.ok(below.some(([file]) => file === PROJECT));
    });

    it('says in the title what is written outside, to an editor that cannot ask', async () => {
      await start(CREATES, { folders: ['Player'] });
      assert.match((await client.actions(PLAYER))[0].title, /writes project.pbxproj, outside the opened folder/);
    });
  });

  describe('with one file open and no folder', () => {
    it('finds the project, and reports on that file', async () => {
      await start(CREATES, { folders: [] });
      await client.open(PLAYER, EXAMPLE[PLAYER]);
      await client.shows(({ [PLAYER]: [first] }) => assert.equal(first.code, 'no-root-controller'));
    });

    it('says why not, where there is none', async () => {
      await start(CREATES, { folders: [] }, only(PLAYER));
      await client.open(PLAYER, EXAMPLE[PLAYER]);
      await client.shows(({ [PLAYER]: [first] }) => assert.match(first.message, /does not check.*Open the folder/));
    });
  });

  describe('with configuration files in several folders', () => {
    const OFF = 'rules:\n  no-root-controller: off\n';

    it('lets the nearest one decide', async () => {
      const nested = { '.rootward.yml': OFF, 'Player/.rootward.yml': OFF.replace('off', 'error') };
      await start({}, {}, { ...EXAMPLE, ...nested });
      await client.shows(({ [PLAYER]: [first] }) => assert.equal(first.severity, 1));
      rmSync(path.join(client.root, 'Player/.rootward.yml'));
      await warnsIn();
    });

    it('follows one above the opened folder, and shows its mistakes', async () => {
      const inApp = Object.entries(EXAMPLE).map(([file, text]) => [`ios/${file}`, text]);
      await start({}, { folders: ['ios'] }, { ...Object.fromEntries(inApp), '.git/HEAD': '' });
      await warnsIn(`ios/${PLAYER}`);
      client.write('.rootward.yml', `${OFF}exclued: []\n`);
      await warnsIn('.rootward.yml');
    });
  });

  it('has the unsaved request saved with its fix, and no unrelated file', async () => {
    const saved = EXAMPLE[PLAYER].replace(/\s+\.(supportedO|prefersH).*/g, '');
    await start(CREATES, { initializationOptions: VS_CODE }, { ...EXAMPLE, [PLAYER]: saved });
    await client.open(PLAYER, EXAMPLE[PLAYER]);
    await client.open('Player/Library.swift', `// A thought.\n${EXAMPLE['Player/Library.swift']}`);
    const { alsoSaves, changes } = await firstFix();
    const written = filesOf([...alsoSaves, ...changes]);
    assert.ok(written.includes(PLAYER));
    assert.ok(!written.includes('Player/Library.swift'));
  });

  it('says first what a fix, and Fix All, do to the screens', async () => {
    await start(CREATES, { initializationOptions: VS_CODE });
    for (const { notes } of [await firstFix(), await client.request('rootward/fixAll')])
      assert.match(notes[0], /^LibraryView: portrait → portrait or landscape.* No other screen changes\.$/);
  });

  it('plans Fix All without writing', async () => {
    await start(CREATES, { initializationOptions: VS_CODE });
    assert.ok(filesOf((await client.request('rootward/fixAll')).changes).includes(PROJECT));
    assert.deepEqual(filesIn(client.root), EXAMPLE);
  });

  describe('for a client with few capabilities', () => {
    const APPLIES = { workspace: { applyEdit: true } };

    it('sends no related information', async () => {
      await start({});
      await client.shows(({ [PLAYER]: [first] }) => assert.ok(!('relatedInformation' in first)));
    });

    it('offers bare commands, creates the files itself, and sends plain changes', async () => {
      await start(APPLIES);
      const actions = await client.actions(PLAYER);
      assert.ok(actions.every(({ command }) => typeof command === 'string'));
      await client.request('workspace/executeCommand', actions[0]);
      const [{ edit }] = client.received('workspace/applyEdit');
      assert.deepEqual(Object.keys(edit), ['changes']);
      assert.ok(filesOf(Object.keys(edit.changes)).every((file) => file in EXAMPLE));
      const created = Object.keys(filesIn(client.root)).filter((file) => !(file in EXAMPLE));
      assert.ok(created.length > 0);
      assert.equal(readFileSync(path.join(client.root, PROJECT), 'latin1'), EXAMPLE[PROJECT]);
    });

    it('removes those files again if the client rejects the rest', async () => {
      await start(APPLIES);
      client.acceptsEdits = false;
      const [action] = await client.actions(PLAYER);
      await assert.rejects(client.request('workspace/executeCommand', action), /did not apply/);
      assert.deepEqual(filesIn(client.root), EXAMPLE);
    });

    it('points to the command line where it cannot apply a fix at all', async () => {
      await start(LITERALS);
      assert.match((await client.actions(PLAYER))[0].command.arguments[0], /rootward fix --unsafe/);
    });
  });
});
