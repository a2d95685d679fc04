import assert from 'node:assert/strict';
import { homeView } from '../../../../server/src/rules/example';
import { delegateMaskFile, modifierFile } from '../../../../server/src/rules/requests/example-parts';
import type { Example } from '../../../../server/src/rules/rule';
import { APP_DELEGATE, type Files } from '../../../support/apps';
import { declaring, finds, LOCKED, PORTRAIT_ONLY, requestFindings } from './finds';

describe('orientation-not-allowed', () => {
  const portraitOnly = (body: string, files: Files = {}): Example => ({
    ...homeView('wired', body, files),
    settings: PORTRAIT_ONLY,
  });
  const WARNING = 'warning orientation-not-allowed HomeView';

  it('names the device family, or the delegate', () => {
    assert.deepEqual(
      [portraitOnly(LOCKED), homeView('wired', LOCKED, delegateMaskFile('.portrait'))].map(
        (each) => requestFindings(each)[0].message,
      ),
      [
        '.supportedOrientations(.landscape) cannot be met: Demo allows only .portrait on iPhone.',
        '.supportedOrientations(.landscape) cannot be met: the mask of AppDelegate (AppDelegate+Mask.swift:4) allows only .portrait.',
      ],
    );
  });

  finds(
    'follows a named constant',
    portraitOnly(
      'Color.black.supportedOrientations(Masks.film)',
      declaring('enum Masks { static let film: UIInterfaceOrientationMask = .landscape }'),
    ),
    WARNING,
  );
  finds(
    'follows an argument through a wrapper that branches',
    portraitOnly(
      'Color.black.lock(.landscape)',
      modifierFile(
        'lock(_ mask: UIInterfaceOrientationMask)',
        'background { Color.clear.supportedOrientations(mask) }',
      ),
    ),
    WARNING,
  );
  finds(
    'only notes one arm of a conditional',
    portraitOnly('Color.black.supportedOrientations(playing ? .landscape : .portrait)'),
    'info orientation-not-allowed HomeView',
  );
  finds(
    'is quiet where the delegate inherits from an unseen class',
    portraitOnly(LOCKED, { 'AppDelegate.swift': APP_DELEGATE.replace('UIResponder', 'VendorDelegate') }),
  );
  finds('leaves an app where nothing listens to the flow rules', {
    ...portraitOnly(LOCKED),
    app: 'swiftui-app-with-keys',
  });
});
