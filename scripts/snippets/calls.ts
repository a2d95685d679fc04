import { maskChoice } from './choices';
import { CURSOR, type SwiftSnippet } from './snippet';

/** What a dot and the name of a declaring snippet should give. Without these, the declaration would land in the chain. */
export const CALL_SNIPPETS: readonly SwiftSnippet[] = [
  {
    prefix: '.onRotate',
    title: 'onRotate call',
    description: 'Runs an action when the device turns.',
    place: 'modifier',
    code: `.onRotate { orientation in\n    ${CURSOR}\n}`,
    stops: ['orientation'],
    needs: ['onRotate'],
  },
  {
    prefix: '.onWillDisappear',
    title: 'onWillDisappear call',
    description: 'Runs an action as this screen starts to leave.',
    place: 'modifier',
    code: `.onWillDisappear {\n    ${CURSOR}\n}`,
    needs: ['onWillDisappear'],
  },
  {
    prefix: '.forcedOrientations',
    title: 'forcedOrientations call',
    description: "Makes this detail's request win over that of its list.",
    place: 'modifier',
    code: '.forcedOrientations(.landscape)',
    stops: [maskChoice('.landscape')],
    needs: ['forcedOrientations'],
  },
  {
    prefix: '.hostedFullScreenCover',
    title: 'hostedFullScreenCover call',
    description: 'Presents a cover in a listening controller of its own.',
    place: 'modifier',
    code: '.hostedFullScreenCover(isPresented: $isPlaying) {\n    ContentView()\n}',
    stops: ['isPlaying', 'ContentView()'],
    needs: ['hostedFullScreenCover'],
  },
  {
    prefix: '.requestGeometryUpdate',
    title: 'requestGeometryUpdate call',
    description: 'Asks one window scene to turn.',
    place: 'scene',
    code: '.requestGeometryUpdate(.iOS(interfaceOrientations: .landscape))',
    stops: [maskChoice('.landscape')],
  },
];
