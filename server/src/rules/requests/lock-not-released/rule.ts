import { labelOf } from '../../../flow/label';
import { spellMask } from '../../../project/orientation';
import { focusOf } from '../../../swift/walk';
import type { Example, Rule } from '../../rule';
import { viewFile } from '../example-parts';
import { TELLING_DELEGATE, withDelegate } from '../lock-examples';
import { keptLocks } from './find';
import { releaseLock } from './fix';

const TAKES = 'Color.black.onAppear { AppDelegate.lock = .landscape }';
const MARKED = TAKES.replace('AppDelegate', '↓$&');
const PUSHES = 'NavigationStack {\n    NavigationLink("Play") { PlayerView() }\n}';
const RESTORE = '{ AppDelegate.lock = .portrait }';

function example(home: string, player: string): Example {
  return withDelegate(TELLING_DELEGATE, home, viewFile('PlayerView', player));
}

export const lockNotReleased: Rule = {
  id: 'lock-not-released',
  severity: 'info',
  summary: "A screen takes the app delegate's lock, and nothing sets it back.",
  documentation: {
    what: 'A pushed, covering or presented screen, or a tab, that rules out an orientation which the app starts with, where neither it nor a screen that leads to it writes the lock again.',
    why: 'The lock belongs to the whole app. Once the user has left the screen, the others keep its orientations.',
    fix: "Repeats the request with the app's default in `onDisappear` or `viewWillDisappear`. Unsafe: the screen turns back. It is not offered where other screens take the lock as they appear; there, have each screen set its own.",
    limits:
      'Only a constant that is set as the screen appears is checked. Any other write whose screen cannot be told counts as a release.',
  },
  triggering: [
    example(PUSHES, MARKED),
    example('Text("Menu").fullScreenCover(isPresented: $playing) { PlayerView() }', MARKED),
    example('TabView {\n    Text("Menu")\n    PlayerView()\n}', MARKED),
  ],
  clean: [
    example(PUSHES, `${TAKES}.onDisappear ${RESTORE}`),
    example(PUSHES.replace('PlayerView() }', `$&.onAppear ${RESTORE}`), TAKES),
    example(`Text("Menu").fullScreenCover(isPresented: $playing, onDismiss: ${RESTORE}) { PlayerView() }`, TAKES),
    example(`TabView {\n    Text("Menu").onAppear ${RESTORE}\n    PlayerView()\n}`, TAKES),
    example('PlayerView()', TAKES),
    example(PUSHES, TAKES.replace('.landscape', '.all')),
  ],
  check: (app) =>
    keptLocks(app.program).map(({ request: { site, writes }, mask, initial }) => ({
      location: focusOf(site),
      message: `${labelOf({ node: site })} is never undone: once this screen is left, the others keep ${spellMask(mask)} in place of ${spellMask(initial)}.`,
      fixes: () => [releaseLock(app, writes[0])],
    })),
};
