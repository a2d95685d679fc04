import assert from 'node:assert/strict';
import { Engine } from '../../../server/src/engine/engine';
import { filesIn } from '../../editor/support/places';
import { ProtocolClient } from './protocol-client';

const TRAILS = filesIn('examples/trails');
const [CHART, ROUTE, LOCK] = ['ElevationView', 'TrailView', 'OrientationLock'].map((it) => `Trails/${it}.swift`);
const WRITE = 'AppDelegate.orientationLock = .landscape';
const inChart = (code) => ({ ...TRAILS, [CHART]: TRAILS[CHART].replace(WRITE, code) });
const PLAYER = filesIn('examples/player');

const REQUESTS = {
  'a delegate’s lock': [TRAILS, CHART, 'orientationLock'],
  'Apple’s modifier': [TRAILS, ROUTE, 'persistentSystemOverlays'],
  'an app’s mask': [
    { ...TRAILS, [LOCK]: TRAILS[LOCK].replace(/AppDelegate.orientationLock\n/, '.portrait\n') },
    LOCK,
    'application(',
  ],
  'an override': [
    {
      ...inChart('UIApplication.shared.keyWindow?.rootViewController?.present(Scanner(), animated: true)'),
      [LOCK]: `${TRAILS[LOCK]}class Scanner: UIViewController {\n override var prefersStatusBarHidden: Bool { true }\n}\n`,
    },
    LOCK,
    'prefersStatusBarHidden',
  ],
  'a geometry request': [
    inChart(
      '(UIApplication.shared.connectedScenes.first as? UIWindowScene)?.requestGeometryUpdate(.iOS(interfaceOrientations: .landscape))',
    ),
    CHART,
    'requestGeometryUpdate',
  ],
  'the device’s key': [
    inChart('UIDevice.current.setValue(UIInterfaceOrientation.landscapeLeft.rawValue, forKey: "orientation")'),
    CHART,
    'setValue',
  ],
  'a preference': [PLAYER, 'Player/PlayerView.swift', 'supportedOrientations'],
};

describe('the language server, on an app', () => {
  let client: ProtocolClient;
  const start = (files) =>
    (client = new ProtocolClient(new Engine(), files)).start({}, { initializationOptions: { editorCommands: true } });
  afterEach(() => client.dispose());

  function spotOf(files, file, word) {
    const lines = files[file].split('\n');
    const line = lines.findIndex((it) => it.includes(word));
    return { textDocument: { uri: client.uri(file) }, position: { line, character: lines[line].indexOf(word) + 1 } };
  }

  for (const [mechanism, [files, file, word]] of Object.entries(REQUESTS)) {
    it(`gives ${mechanism} a lens, a hover and a place in the picture, all with one verdict`, async () => {
      await start(files);
      const spot = spotOf(files, file, word);
      const lenses = await client.request('textDocument/codeLens', spot);
      const { title, arguments: places } = lenses.find(({ range }) => range.start.line === spot.position.line).command;
      const hover = await client.request('textDocument/hover', spot);
      assert.ok(hover.contents.value.toLowerCase().includes(title.toLowerCase()), hover.contents.value);
      const [{ nodes }] = await client.request('rootward/flow');
      const drawn = nodes.filter(
        ({ kind, location }) => kind === 'use' && JSON.stringify(location) === JSON.stringify(places[0]),
      );
      assert.deepEqual(
        drawn.map(({ headline }) => headline),
        [title],
      );
    });
  }

  it('says in the hover on a screen’s type what it allows, and what is blocked first', async () => {
    await start(TRAILS);
    const { contents } = await client.request('textDocument/hover', spotOf(TRAILS, CHART, 'ElevationView'));
    const [heading, facts, reasons] = contents.value.split('\n\n');
    assert.equal(heading, '✗ Broken screen · pushed from TrailView');
    assert.equal(facts, 'iPhone: portrait · Home indicator: visible');
    assert.match(
      reasons,
      /^✗ ElevationView.swift:15 AppDelegate.orientationLock = .landscape: .*\nOrientationLock.swift:6 .*$/,
    );
    assert.equal(await client.request('textDocument/hover', spotOf(TRAILS, LOCK, 'AppDelegate')), null);
  });

  for (const [mask, expected] of [
    ['.landscape', 'varies (portrait / landscape)'],
    ['Remote.mask()', 'unknown'],
  ]) {
    it(`says “${expected}” of a screen whose button asks for ${mask}`, async () => {
      await start(inChart(`lockOrientation(${mask})`));
      const { contents } = await client.request('textDocument/hover', spotOf(TRAILS, CHART, 'ElevationView'));
      assert.equal(contents.value.split('\n\n')[1], `iPhone: ${expected} · Home indicator: visible`);
    });
  }

  it('maps its screens under ids that outlive an edit', async () => {
    await start(TRAILS);
    const [before] = await client.request('rootward/screens');
    await client.open(CHART, `\n\n${TRAILS[CHART].replace(WRITE, '')}`);
    const [after] = await client.request('rootward/screens');
    const broken = ({ screens }) => screens.filter(({ isBroken }) => isBroken).map(({ name }) => name);
    assert.deepEqual([broken(before), broken(after)], [['ElevationView'], []]);
    const ids = ({ screens }) => new Set(screens.map(({ id }) => id));
    assert.equal(ids(before).size, 6);
    assert.deepEqual(ids(after), ids(before));
  });
});
