import { hostingController } from '../../server/src/fixes/templates/controller';
import { adaptorProperty, orientationSceneDelegate, requestOr } from '../../server/src/fixes/templates/delegate-masks';
import {
  answeringOrientations,
  appDelegate,
  connectingSceneDelegate,
  sceneDelegate,
} from '../../server/src/fixes/templates/delegates';
import { geometryUpdate } from '../../server/src/fixes/templates/geometry-update';
import { generatedKey, keyDeclaration, requestModifier, viewExtension } from '../../server/src/fixes/templates/keys';
import { orientationRequests } from '../../server/src/fixes/templates/orientation-requests';
import { hostedCover } from '../../server/src/fixes/templates/presentation';
import { PROPERTY_FACTS, SCREEN_PROPERTIES, type ScreenProperty } from '../../server/src/flow/screen-property';
import { BOOL_CHOICE, maskChoice } from './choices';
import { CURSOR, SNIPPET_DEPLOYMENT_TARGET, type SwiftSnippet, type Choice } from './snippet';

const ARGUMENTS: Readonly<Record<ScreenProperty, Choice>> = {
  orientations: maskChoice('.landscape'),
  'home-indicator': BOOL_CHOICE,
  'deferred-edges': ['.bottom', '.top', '.left', '.right', '.all'],
  'status-bar-style': ['.lightContent', '.darkContent', '.default'],
  'status-bar-hidden': BOOL_CHOICE,
};

const CONTROLLER = { name: 'ScreenController', label: 'rootView' };
const keyPrefix = (property: ScreenProperty): string => `${PROPERTY_FACTS[property].usualModifiers[0]}Key`;

/** The snippets whose code is what the fixes write. */
export function templateSnippets(): SwiftSnippet[] {
  return [
    ...windowRequestSnippets(),
    ...SCREEN_PROPERTIES.flatMap(propertySnippets),
    {
      prefix: 'hostingController',
      title: 'Listening hosting controller',
      description: 'Answers UIKit with the screen preferences of the views inside it.',
      place: 'file',
      code: hostingController(CONTROLLER.name, {
        keys: SCREEN_PROPERTIES.map((property) => generatedKey(property)),
        defaultOrientations: ['portrait'],
        deploymentTarget: SNIPPET_DEPLOYMENT_TARGET,
      }),
      stops: [CONTROLLER.name, maskChoice('.portrait')],
      needs: SCREEN_PROPERTIES.map(keyPrefix),
    },
    {
      prefix: 'sceneDelegate',
      title: 'Scene delegate',
      description: "Makes the listening controller the window's root.",
      place: 'file',
      code: sceneDelegate({ name: 'SceneDelegate', controller: CONTROLLER, rootView: 'ContentView()' }),
      stops: ['SceneDelegate', 'ContentView()', CONTROLLER.name],
      needs: ['hostingController'],
    },
    {
      prefix: 'appDelegate',
      title: 'App delegate',
      description: 'The entry point of an app whose manifest names its scene delegate.',
      place: 'file',
      code: appDelegate('AppDelegate', { isMain: true, duties: [{ members: [], atLaunch: [CURSOR] }] }),
      stops: ['AppDelegate'],
    },
    {
      prefix: 'sceneDelegateClass',
      title: 'Scene delegate through delegateClass',
      description: 'An app delegate that names the scene delegate in code.',
      place: 'file',
      code: appDelegate('AppDelegate', { isMain: false, duties: [connectingSceneDelegate('SceneDelegate')] }),
      stops: ['AppDelegate', 'SceneDelegate'],
      needs: ['sceneDelegate'],
    },
    {
      prefix: 'delegateAdaptor',
      title: 'App delegate adaptor',
      description: 'Attaches an app delegate to the App. An app has only one.',
      place: 'app',
      code: adaptorProperty('AppDelegate'),
      stops: ['AppDelegate', 'appDelegate'],
      needs: ['orientationLock'],
    },
    {
      prefix: 'hostedFullScreenCover',
      title: 'Cover in its own controller',
      description: 'Declares a fullScreenCover whose content is heard by a listening controller.',
      place: 'file',
      code: hostedCover(CONTROLLER),
      stops: [CONTROLLER.name],
      needs: ['hostingController'],
    },
    {
      prefix: 'requestGeometryUpdate',
      title: 'Turn the screen',
      description: 'Asks the scenes to turn, within the orientations that are supported.',
      place: 'statement',
      code: geometryUpdate('.landscape', '', SNIPPET_DEPLOYMENT_TARGET),
      stops: [maskChoice('.landscape')],
    },
  ];
}

function windowRequestSnippets(): SwiftSnippet[] {
  const [store, modifier, scenes] = ['OrientationRequests', 'holdsOrientations', 'OrientationSceneDelegate'];
  const duties = [
    answeringOrientations(requestOr(store, 'window?.windowScene', '.portrait')),
    connectingSceneDelegate(scenes),
  ];
  return [
    {
      prefix: modifier,
      title: 'Orientations held in the window',
      description: 'Declares a modifier that works on any screen, and the store that the delegates ask.',
      place: 'file',
      code: orientationRequests({ store, modifier, deploymentTarget: SNIPPET_DEPLOYMENT_TARGET }),
      stops: [modifier, store],
    },
    {
      prefix: `.${modifier}`,
      title: `${modifier} call`,
      description: 'Keeps the screen to some orientations while this view is in a window.',
      place: 'modifier',
      code: `.${modifier}(.landscape)`,
      stops: [ARGUMENTS.orientations],
      needs: [modifier],
    },
    {
      prefix: 'orientationDelegates',
      title: 'Delegates that answer with the held orientations',
      description: "For an App's adaptor: an app delegate, and a scene delegate that gives iOS 27 the same answer.",
      place: 'file',
      code: [
        appDelegate('AppDelegate', { isMain: false, duties }),
        orientationSceneDelegate(scenes, requestOr(store, 'windowScene', '.portrait')),
      ].join('\n\n'),
      stops: ['AppDelegate', store, maskChoice('.portrait')],
      needs: [modifier],
    },
  ];
}

function propertySnippets(property: ScreenProperty): SwiftSnippet[] {
  const key = generatedKey(property);
  const [modifierName] = PROPERTY_FACTS[property].usualModifiers;
  const argument = ARGUMENTS[property];
  return [
    {
      prefix: keyPrefix(property),
      title: `${modifierName} key and modifier`,
      description: `Declares ${key.name} and the modifier that sets it.`,
      place: 'file',
      code: `${keyDeclaration(key)}\n\n${viewExtension([requestModifier(key)])}`,
      stops: [key.name, modifierName],
    },
    {
      prefix: modifierName,
      title: `${modifierName} call`,
      description: `Sets ${key.name} for this view.`,
      place: 'modifier',
      code: `.${modifierName}(${argument[0]})`,
      stops: [argument],
      needs: [keyPrefix(property)],
    },
  ];
}
