import { CONTROLLER_CASES } from '../unit/rules/cures/controller-cases';
import { LOCK_CASES } from '../unit/rules/cures/lock-cases';
import { STATUS_BAR_CASES } from '../unit/rules/cures/status-bar-cases';
import { FIX_CASES, fixedCase } from '../support/request-fixes';
import { assertAppCompiles, prepareToolchain } from './toolchain';

describe('the fixes of the request rules', () => {
  before(function () {
    this.timeout(0);
    prepareToolchain();
  });

  for (const fixCase of [...FIX_CASES, ...STATUS_BAR_CASES, ...LOCK_CASES, ...CONTROLLER_CASES]) {
    it(`${fixCase.rule} compiles for ${fixCase.name}`, () =>
      assertAppCompiles(fixedCase(fixCase), Number(fixCase.example.settings?.IPHONEOS_DEPLOYMENT_TARGET ?? 16)));
  }
});
