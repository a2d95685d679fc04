import { homeView } from '../../../../server/src/rules/example';
import type { Example } from '../../../../server/src/rules/rule';
import { CONTROLLER } from '../../../support/apps';
import { finds, LOCKED } from './finds';

describe('missing-update-call', () => {
  const calling = (statement: string, version: string): Example => ({
    ...homeView('wired', LOCKED, {
      'ScreenController.swift': CONTROLLER.replace('setNeedsUpdateOfSupportedInterfaceOrientations()', statement),
    }),
    settings: { IPHONEOS_DEPLOYMENT_TARGET: version },
  });
  const OLDER_CALL = 'UIViewController.attemptRotationToDeviceOrientation()';

  finds(
    'only notes the older call in a target that needs it',
    calling(OLDER_CALL, '15.0'),
    'info missing-update-call ScreenController',
  );
  finds(
    'takes the older call for a maybe from iOS 16 on',
    calling(OLDER_CALL, '16.0'),
    'info missing-update-call ScreenController',
  );
  finds(
    'accepts a call by selector',
    calling('perform(Selector("setNeedsUpdateOfSupportedInterfaceOrientations"))', '15.0'),
  );
  finds('leaves a controller that is not installed to the flow rules', {
    ...calling('', '16.0'),
    app: 'swiftui-app-with-keys',
  });
});
