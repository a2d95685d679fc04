import assert from 'node:assert/strict';
import { nearestToward } from '../../../client/src/page/arrows';
import { arrange, problemsIn } from '../../../client/src/picture/layout';
import { flowGraph } from '../../../server/src/lsp/flow-graph';
import { app, FILE, hop, locator, use } from '../lsp/traces';

const PANEL_WIDTH = 480;
const sizeOf = (id) => (id.includes('.lock') ? { width: 280, height: 40 } : { width: 140, height: 30 });

/** One use for each list of view names, innermost first. The first use is blocked. */
function graphOf(ways: string[][]) {
  const uses = ways.map((views, start) =>
    use('.lock()', {
      location: { file: FILE, start, end: start },
      verdict: start === 0 ? 'blocked' : 'reaches',
      hops: [...views.map((name) => hop('view', name, { location: undefined })), hop('controller', 'Root')],
    }),
  );
  return flowGraph(app(uses), locator);
}

const fifty = graphOf(Array.from({ length: 50 }, (_, i) => [`Screen${i >> 1}`, `Tab${i % 5}`, 'Tabs']));

function assertDrawn(graph, room) {
  const { boxes, paths, width, height, scale } = arrange(graph, sizeOf, room);
  assert.equal(boxes.size, graph.nodes.length);
  assert.equal(paths.size, graph.edges.filter(({ from }) => !from.includes('.lock')).length);
  assert.doesNotMatch([...paths.values()].join(), /NaN|undefined/);
  const all = [...boxes.values()];
  for (const a of all) {
    assert.ok(a.x >= 0 && a.y >= 0 && a.x + a.width <= width && a.y + a.height <= height);
    const overlapping = all.filter(
      (b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height,
    );
    assert.deepEqual(overlapping, [a]);
  }
  assert.ok(width * scale <= room);
  return boxes;
}

describe('the picture’s layout', () => {
  it('puts siblings side by side where there is room', () => {
    const boxes = assertDrawn(
      graphOf([
        ['A', 'Home'],
        ['B', 'Home'],
      ]),
      1000,
    );
    const [a, b] = ['"A"', '"B"'].map((name) => [...boxes].find(([id]) => id.includes(name))[1]);
    assert.equal(a.y, b.y);
  });

  it('fits fifty uses into a side panel, with no box over another', () => void assertDrawn(fifty, PANEL_WIDTH));

  it('draws views that show each other', () => {
    const graph = graphOf([
      ['A', 'B'],
      ['B', 'A'],
      ['C', 'A'],
      ['D', 'A'],
    ]);
    for (const room of [PANEL_WIDTH, 5000]) assertDrawn(graph, room);
  });

  it('draws a chain thousands of views deep', () => {
    const graph = graphOf([Array.from({ length: 5000 }, (_, i) => `View${i}`)]);
    assert.equal(arrange(graph, sizeOf, PANEL_WIDTH).boxes.size, 5002);
  });

  it('lets the arrow keys get to every box', () => {
    const steps = [
      { x: 1, y: 0 },
      { x: -1, y: 0 },
      { x: 0, y: 1 },
      { x: 0, y: -1 },
    ];
    for (const room of [PANEL_WIDTH, 20000]) {
      const boxes = assertDrawn(fifty, room);
      const reached = new Set([fifty.nodes[0].id]);
      for (const id of reached) for (const step of steps) reached.add(nearestToward(boxes, boxes.get(id), step) ?? id);
      assert.equal(reached.size, boxes.size);
    }
  });

  it('can leave out all but the ways of problems', () => {
    assert.deepEqual(
      problemsIn(fifty).nodes.map(({ name }) => name),
      ['Screen0', 'Tab0', 'Tabs', 'Root', '.lock()'],
    );
  });
});
