import assert from 'node:assert/strict';
import { flowGraph } from '../../../server/src/lsp/flow-graph';
import { hoverAt } from '../../../server/src/lsp/hover';
import { lensesIn } from '../../../server/src/lsp/lenses';
import { markupFor } from '../../../server/src/lsp/markup';
import { app, at, FILE, hop, locator, URI, use } from './traces';

const cover = hop('boundary', 'sheet', { state: 'broken', message: 'the cover stops it', location: at('Home') });
const blocked = use('.lock()', {
  verdict: 'blocked',
  headline: 'stops at sheet',
  hops: [hop('view', 'Player'), cover, hop('controller', 'Root')],
});

describe('the hover', () => {
  const spot = { file: FILE, offset: at('.lock()').start + 1, isBelowFinding: false };
  const markdown = markupFor({ markdownHovers: true, editorCommands: false }, locator);
  const hover = (...apps) => hoverAt(apps, spot, markdown);

  it('gives the verdict, the resulting orientations and a link for each hop', () => {
    const orientations = { iphone: ['landscapeLeft', 'landscapeRight'], ipad: [] };
    const missing = hop('listener', 'listener', { message: 'nothing listens', state: 'unknown', location: undefined });
    const { contents, range } = hover(
      app([{ ...blocked, orientations, hops: [...blocked.hops.slice(0, 2), missing] }]),
    );
    assert.deepEqual(contents.value.split('\n\n'), [
      '**✗ Stops at sheet** · iPhone: `.landscape` · iPad: no orientation',
      'Root hears it.',
      `✓ [Player](${URI}#L2,8) passes it on  \n✗ **[sheet](${URI}#L1,8): the cover stops it**  \n? nothing listens`,
    ]);
    assert.deepEqual(range, { start: { line: 2, character: 9 }, end: { line: 2, character: 16 } });
  });

  it('does not repeat a finding that is shown above it', () => {
    const { contents } = hoverAt([app([blocked])], { ...spot, isBelowFinding: true }, markdown);
    const way = `[Player](${URI}#L2,8) → **✗ [sheet](${URI}#L1,8)** → [Root](${URI}#L4,7)`;
    assert.equal(contents.value, `**✗ Stops at sheet**\n\n${way}`);
  });

  it('links a hop’s name where its message has it', () => {
    const hops = [hop('manifest', 'Scene manifest', { message: 'The scene manifest names it', location: at('Root') })];
    const { contents } = hover(app([use('.lock()', { hops })]));
    assert.equal(contents.value.split('\n').at(-1), `✓ The [scene manifest](${URI}#L4,7) names it`);
  });

  it('links a member’s name after its type’s', () => {
    const hops = [hop('lock', 'lock', { message: 'It is kept in Home.lock' })];
    const { contents } = hover(app([use('.lock()', { hops })]));
    assert.equal(contents.value.split('\n').at(-1), `✓ It is kept in Home.[lock](${URI}#L3,11)`);
  });

  it('keeps names from the project as text', () => {
    const name = '_Box<[a](command:b)>`*&amp;';
    const { contents } = hover(app([use('.lock()', { explanation: `${name}\n\n# x`, hops: [] })]));
    assert.equal(contents.value.split('\n\n')[1], '\\_Box\\<\\[a\\](command:b)\\>\\`\\*\\&amp; \\# x');
  });

  it('names the apps where several share the file', () => {
    const { contents } = hover(app([blocked]), app([use('.lock()')], { target: 'Clip_2' }));
    assert.deepEqual(contents.value.match(/^\*\*. .*/gm), [
      '**✗ Stops at sheet** in Films',
      '**✓ Reaches Root** in Clip\\_2',
    ]);
  });

  it('keeps a long way to its ends and its break, where the picture has the rest', () => {
    const views = (...names) => names.map((name) => hop('view', name, { location: undefined }));
    const hops = [...views('A', 'B', 'C', 'D'), { ...cover, location: undefined }, ...views('E', 'F', 'G')];
    const way = (editorCommands) =>
      hoverAt(
        [app([{ ...blocked, hops }])],
        { ...spot, isBelowFinding: true },
        markupFor({ markdownHovers: true, editorCommands }, locator),
      ).contents.value.split('\n\n');
    assert.equal(way(true)[1], 'A → … → D → **✗ sheet** → … → G');
    assert.match(way(true)[0], /\[Show the whole way\]\(command:rootward.showFlow\?/);
    assert.equal(way(false)[1], 'A → B → C → D → **✗ sheet** → E → F → G');
  });

  it('is plain text for a client that reads no Markdown', () => {
    const plain = markupFor({ markdownHovers: false, editorCommands: false }, locator);
    assert.deepEqual(hoverAt([app([{ ...blocked, hops: [cover] }])], spot, plain).contents, {
      kind: 'plaintext',
      value: '✗ Stops at sheet\n\nRoot hears it.\n\n✗ sheet (Views.swift:1): the cover stops it',
    });
  });

  it('says nothing beside a use', () =>
    assert.equal(hoverAt([app([blocked])], { ...spot, offset: 0 }, markdown), null));
});

describe('the lenses', () => {
  const titles = (...apps) => lensesIn(apps, FILE, locator, true).map(({ command }) => command.title);
  const hearing = (...requests) => ({ name: 'Root', location: at('Root'), requests: requests.map(at) });

  it('count the requests that a controller hears', () => {
    const controllers = [hearing(), hearing('.lock()'), hearing('.lock()', '.hide()')];
    assert.deepEqual(titles(app([blocked], { controllers })), [
      'stops at sheet',
      'hears no requests',
      'hears 1 request',
      'hears 2 requests',
    ]);
  });

  it('name apps only where they disagree', () => {
    const clip = app([use('.lock()'), use('.hide()')], { target: 'Clip' });
    assert.deepEqual(titles(app([blocked, use('.hide()')]), clip), [
      'Films: stops at sheet',
      'reaches Root',
      'Clip: reaches Root',
    ]);
  });

  it('run a command of the server in a client without its own', () => {
    const [{ command }] = lensesIn([app([blocked])], FILE, locator, false);
    assert.deepEqual(command, {
      title: 'stops at sheet',
      command: 'rootward.showMessage',
      arguments: ['Root hears it.'],
    });
  });
});

describe('the flow graph', () => {
  function edgesOf(trace) {
    const { nodes, edges } = flowGraph(trace, locator);
    const name = (id) => nodes.find((node) => node.id === id).name;
    return edges.map(({ from, to, state }) => `${name(from)} ${state} ${name(to)}`);
  }

  it('merges ways where they meet, and cuts those past a broken link', () => {
    assert.deepEqual(edgesOf(app([blocked, use('.hide()')])), [
      '.lock() holds Player',
      'Player holds sheet',
      'sheet broken Root',
      '.hide() holds Player',
      'Player holds Root',
    ]);
  });

  it('draws the listeners of one type as one link', () => {
    const through = (label) =>
      use(label, { hops: [hop('listener', 'on', { location: at(label) }), hop('controller', 'Root')] });
    assert.deepEqual(edgesOf(app([through('.lock()'), through('.hide()')])), [
      '.lock() holds on',
      'on holds Root',
      '.hide() holds on',
    ]);
  });

  it('draws the ways of a lock as a tree, apart from the view’s other requests', () => {
    const [view, lock, delegate] = [hop('view', 'Player'), hop('lock', 'lock'), hop('app-delegate', 'Home')];
    const update = hop('update', 'missing', { state: 'broken', location: undefined });
    const uses = [
      use('.lock()', { mechanism: 'delegate-lock', hops: [view, lock, delegate, update] }),
      use('.hide()', { mechanism: 'system-modifier', hops: [view] }),
    ];
    assert.deepEqual(edgesOf(app(uses)), [
      '.lock() holds Player',
      'Player holds missing',
      'missing broken lock',
      'lock broken Home',
      '.hide() holds Player',
    ]);
    assert.deepEqual(
      flowGraph(app(uses), locator).nodes.map(({ name }) => name),
      ['Player', 'missing', 'lock', 'Home', '.lock()', 'Player', '.hide()'],
    );
  });

  it('marks a link that fails any one use', () => {
    const deaf = use('.hide()', { hops: [hop('controller', 'Root', { state: 'broken', message: 'is deaf' })] });
    const roots = flowGraph(app([use('.lock()'), deaf]), locator).nodes.filter(({ name }) => name === 'Root');
    assert.deepEqual(
      roots.map(({ state, message, place }) => [state, message, place]),
      [['broken', 'is deaf', 'Views.swift:4']],
    );
  });

  it('shows the root of an app that asks for nothing', () => {
    const root = [hop('controller', 'Root'), hop('entry-point', 'Home')];
    assert.deepEqual(edgesOf(app([], { root })), ['Root holds Home']);
  });

  it('keeps its ids when text moves', () => {
    const ids = (location) => flowGraph(app([use('.lock()', { location })]), locator).nodes.map(({ id }) => id);
    assert.deepEqual(ids(at('.lock()')), ids(at('.hide()')));
  });
});
