import { DEPLOYMENT_TARGET, DEVICE_APPS, fixedFilesOf } from '../device/apps';
import { assertAppCompiles } from './toolchain';

describe('an app of test:device', () => {
  for (const app of DEVICE_APPS) {
    it(`${app.name} takes its fixes, and compiles`, () => assertAppCompiles(fixedFilesOf(app), DEPLOYMENT_TARGET));
  }
});
