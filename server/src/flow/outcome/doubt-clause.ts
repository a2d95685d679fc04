import type { Doubt } from '../doubt';
import { placeOf } from '../../swift/place';
import { fileOf } from '../../swift/walk';

/** A clause that says why a verdict is unknown. */
export function doubtClause({ kind, name, node }: Doubt): string {
  const at = node ? ` (${placeOf(node)})` : '';
  switch (kind) {
    case 'conflicting-reports':
      return `its way up runs through ${name}${at}, and reports differ on whether preferences leave that`;
    case 'unseen-container':
      return `its way up runs through ${name}${at}, whose source is not here`;
    case 'unseen-module':
      return `nothing here defines it, though a module whose source is absent may, such as ${name}`;
    case 'unreadable-file':
      return `${name} may be on its way up, and could not be read in full`;
    case 'missing-sources':
      return `some of the app's sources cannot be seen (${name})`;
    case 'syntax-error':
      return `the code on its way up${at || (node ? ` in ${fileOf(node).path}` : '')} could not be parsed`;
    case 'lost-track':
      return `its way up cannot be followed beyond ${name}${at}`;
    case 'nested-host':
      return `${name} hosts it in a nested controller${at}, which may or may not pass preferences on`;
    case 'child-controller':
      return `its controller is handed to ${name}${at}, and UIKit asks a child only if its parent passes the question on`;
    case 'not-full-screen':
      return `${name} is presented${at} without a full-screen style in sight, and UIKit asks only a controller that fills the window`;
    case 'swizzling':
      return `${name} is embedded in SwiftUI, so it depends on the app's own swizzling or forwarding${at}`;
    case 'side-channel':
      return `its preference is not heard, but ${name} also acts by other means${at}`;
    case 'unclear-listener':
      return `a listener hears it${at}, but what it does with the value cannot be followed`;
    case 'unclear-key-use':
      return `${name} is handed to code${at} that may listen for it`;
    case 'unclear-scene-delegate':
      return `whether ${name}${at} is connected cannot be told from the code and settings in sight`;
    case 'unclear-root':
      return `the app listens for it in another place${at}, and which root is on screen cannot be told`;
    case 'no-entry-point':
      return `these sources have no entry point, so the app that uses them may listen for ${name}`;
  }
}
