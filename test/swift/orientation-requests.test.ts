import assert from 'node:assert/strict';
import { orientationRequests } from '../../server/src/fixes/templates/orientation-requests';
import { runSwift } from './toolchain';
import standIns from './WindowStandIns.swift';

const SCREENS = `let (scene, other) = (Scene(), Scene())
let list = Screen(Text().supportedOrientations(.allButUpsideDown))
let player = Screen(Text().supportedOrientations(.landscape))
let reader = Screen(Text().supportedOrientations(.landscapeLeft))`;

/** A step is statements, then what must hold once the main actor has had its turn. */
function assertSteps(lock: string | undefined, steps: string[][]): void {
  const store = orientationRequests({ store: 'Store', modifier: 'supportedOrientations', deploymentTarget: 16, lock });
  const delegate = lock ? '' : 'AppDelegate.answer = { Store.mask(for: $0?.windowScene) ?? .portrait }';
  const lines = steps.map((step) => [...step.slice(0, -1), 'await settle()', `print(${step.at(-1)})`].join('\n'));
  const results = runSwift([standIns, store, delegate, SCREENS, ...lines].join('\n')).split('\n');
  assert.deepEqual(
    steps.filter((_, index) => results[index] !== 'true'),
    [],
  );
}

for (const [variant, lock] of [['kept per scene'], ["fed to the app's lock", 'AppDelegate.lock']]) {
  describe(`requests ${variant}, run against stand-ins`, () => {
    it('pushes and pops with the incoming view first', () =>
      assertSteps(lock, [
        ['list.move(to: scene)', 'scene.mask == .allButUpsideDown'],
        ['player.move(to: scene)', 'scene.mask == .landscape'],
        ['list.move(to: nil)', 'scene.mask == .landscape'],
        ['list.move(to: scene)', 'scene.mask == .allButUpsideDown'],
        ['player.move(to: nil)', 'scene.root.answers == [.allButUpsideDown, .landscape, .allButUpsideDown]'],
        ['list.move(to: nil)', 'scene.mask == .portrait'],
      ]));

    it('pushes, pops and changes tabs with the outgoing view first, and no default in between', () =>
      assertSteps(lock, [
        ['list.move(to: scene)', 'scene.mask == .allButUpsideDown'],
        ['list.move(to: nil)', 'player.move(to: scene)', 'scene.mask == .landscape'],
        ['player.move(to: nil)', 'reader.move(to: scene)', 'scene.mask == .landscapeLeft'],
        ['reader.move(to: nil)', 'list.move(to: scene)', '!scene.root.answers.contains(.portrait)'],
        ['scene.mask == .allButUpsideDown'],
      ]));

    it('tells a cover over a locked screen, and returns to that lock', () =>
      assertSteps(lock, [
        ['player.move(to: scene)', 'scene.mask == .landscape'],
        ['let cover = scene.present()', 'reader.move(to: scene)', 'cover.answers == [.landscapeLeft]'],
        ['player.move(to: nil)', 'player.move(to: scene)', 'scene.mask == .landscapeLeft'],
        ['reader.move(to: nil)', 'scene.mask == .landscape'],
      ]));

    it('follows a changed argument, which does not make the request newer', () =>
      assertSteps(lock, [
        ['player.move(to: scene)', 'scene.mask == .landscape'],
        ['player.update(Text().supportedOrientations(.all))', 'scene.mask == .all'],
        ['reader.move(to: scene)', 'scene.mask == .landscapeLeft'],
        ['player.update(Text().supportedOrientations(.landscape))', 'scene.mask == .landscapeLeft'],
        ['reader.move(to: nil)', 'scene.mask == .landscape'],
      ]));

    it('takes nil for no request, and the value after it for a new one', () =>
      assertSteps(lock, [
        ['player.move(to: scene)', 'scene.mask == .landscape'],
        ['player.update(Text().supportedOrientations(nil))', 'scene.mask == .portrait'],
        ['reader.move(to: scene)', 'scene.mask == .landscapeLeft'],
        ['player.update(Text().supportedOrientations(.all))', 'scene.mask == .all'],
      ]));

    it('lets the inner of two nested requests win, whichever arrives first', () =>
      assertSteps(lock, [
        [
          'let nested = Screen(Text().supportedOrientations(.landscape).supportedOrientations(.all))',
          'nested.move(to: scene)',
          'scene.mask == .landscape',
        ],
        ['nested.move(to: nil)', 'scene.mask == .portrait'],
        ['nested.views.reverse()', 'nested.move(to: scene)', 'scene.mask == .landscape'],
      ]));

    it('passes over a request that is empty, or that no controller allows', () =>
      assertSteps(lock, [
        ['player.move(to: scene)', 'scene.mask == .landscape'],
        ['reader.update(Text().supportedOrientations([]))', 'reader.move(to: scene)', 'scene.mask == .landscape'],
        ['reader.update(Text().supportedOrientations(.portraitUpsideDown))', 'scene.root.answers == [.landscape]'],
      ]));

    it('allows upside down on an iPad', () =>
      assertSteps(lock, [
        [
          'UIDevice.current.userInterfaceIdiom = .pad',
          'reader.update(Text().supportedOrientations(.portraitUpsideDown))',
          'reader.move(to: scene)',
          'scene.mask == .portraitUpsideDown',
        ],
      ]));

    it('forgets the views of a scene that goes away without a word', () =>
      assertSteps(lock, [
        ['var gone: Scene? = Scene()', 'var lost: Screen? = Screen(Text().supportedOrientations(.all))', 'true'],
        ['weak var view = lost?.views[0]', 'list.move(to: scene)', 'lost?.move(to: gone)', 'gone?.mask == .all'],
        ['gone = nil', 'lost = nil', 'list.move(to: nil)', 'view == nil && scene.mask == .portrait'],
      ]));
  });
}

describe('requests, run against stand-ins', () => {
  it('are kept apart for two scenes', () =>
    assertSteps(undefined, [
      ['player.move(to: scene)', 'scene.mask == .landscape && Store.mask(for: other.scene) == nil'],
      ['reader.move(to: other)', 'other.mask == .landscapeLeft && Store.mask(for: scene.scene) == .landscape'],
      ['player.move(to: nil)', 'scene.mask == .portrait && other.root.answers == [.landscapeLeft]'],
      ['Store.mask(for: nil) == .landscapeLeft'],
    ]));

  it('give way to a presented controller that shares no orientation with them, until it leaves', () =>
    assertSteps(undefined, [
      ['player.move(to: scene)', 'scene.mask == .landscape'],
      ['let camera = scene.present()', 'camera.ownAnswer = { .portrait }', 'Store.mask(for: scene.scene) == nil'],
      ['camera.isBeingDismissed = true', 'Store.mask(for: scene.scene) == .landscape'],
    ]));

  it('hold under a controller whose own answer is the request', () =>
    assertSteps(undefined, [
      ['scene.root.ownAnswer = { Store.mask(for: scene.scene) ?? .portrait }', 'true'],
      ['player.move(to: scene)', 'scene.mask == .landscape && scene.root.supportedInterfaceOrientations == .landscape'],
    ]));

  it('give the lock back as the app last set it', () =>
    assertSteps('AppDelegate.lock', [
      ['AppDelegate.lock = .all', 'player.move(to: scene)', 'AppDelegate.lock == .landscape'],
      ['player.move(to: nil)', 'AppDelegate.lock == .all'],
      ['player.move(to: scene)', 'AppDelegate.lock == .landscape'],
      ['AppDelegate.lock = .allButUpsideDown', 'player.move(to: nil)', 'scene.mask == .allButUpsideDown'],
    ]));
});
