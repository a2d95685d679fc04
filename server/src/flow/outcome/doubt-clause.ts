import { placeOf } from '../../swift/place';
import { damageNear } from '../../swift/walk';
import type { Doubt } from '../doubt';

const CLAUSES: Readonly<Record<Doubt['kind'], (name: string, at: string) => string>> = {
  'conflicting-reports': (name, at) =>
    `its way up runs through ${name}${at}, and reports differ on whether preferences leave that`,
  'unseen-container': (name, at) => `its way up runs through ${name}${at}, whose source is not here`,
  'unseen-module': (name) => `nothing here defines it, though a module whose source is absent may, such as ${name}`,
  'unreadable-file': (name, at) => `${name} may be on its way up, and could not be read in full${at}`,
  'missing-sources': (name) => `some of the app's sources cannot be seen (${name})`,
  'syntax-error': (_, at) => `the code on its way up${at} could not be parsed`,
  'lost-track': (name, at) => `its way up cannot be followed beyond ${name}${at}`,
  'nested-host': (name, at) => `${name} hosts it in a nested controller${at}, which may or may not pass preferences on`,
  'child-controller': (name, at) =>
    `its controller is handed to ${name}${at}, and UIKit asks a child only if its parent passes the question on`,
  'not-full-screen': (name, at) =>
    `${name} is presented${at} without a full-screen style in sight, and UIKit asks only a controller that fills the window`,
  swizzling: (name, at) =>
    `${name} is embedded in SwiftUI, so it depends on the app's own swizzling or forwarding${at}`,
  'old-systems': (_, at) => `it is made only on older systems, where it depends on the app's own swizzling${at}`,
  'side-channel': (name, at) => `its preference is not heard, but ${name} also acts by other means${at}`,
  'unclear-listener': (_, at) => `a listener hears it${at}, but what it does with the value cannot be followed`,
  'unclear-key-use': (name, at) => `${name} is handed to code${at} that may listen for it`,
  'unclear-scene-delegate': (name, at) =>
    `whether ${name}${at} is connected cannot be told from the code and settings in sight`,
  'unclear-root': (_, at) => `the app listens for it in another place${at}, and which root is on screen cannot be told`,
  'no-entry-point': (name) => `these sources have no entry point, so the app that uses them may listen for ${name}`,
};

/** A clause that says why a verdict is unknown. */
export function doubtClause({ kind, name, node }: Doubt): string {
  const cause = (kind === 'syntax-error' && node && damageNear(node)) || node;
  return CLAUSES[kind](name, cause ? ` (${placeOf(cause)})` : '');
}
