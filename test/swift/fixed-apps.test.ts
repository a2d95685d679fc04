import { ALL_FIXES } from '../unit/fixes/cases/all';
import { repaired } from '../unit/fixes/repair';
import { assertAppCompiles, assertCompilesWithoutUIKit } from './toolchain';

describe('apps compile after a fix', () => {
  for (const [name, fixCase] of ALL_FIXES) {
    it(name, () => {
      const files = Object.entries(repaired(fixCase).files);
      const under = (...starts) =>
        Object.fromEntries(files.filter(([file]) => starts.some((start) => file.startsWith(start))));
      const app = under('Demo/', 'Demo.');
      const libraries = Object.fromEntries(fixCase.libraries?.map((it) => [it, under(`Parts/Sources/${it}/`)]) ?? []);
      assertAppCompiles(app, Number(fixCase.settings?.IPHONEOS_DEPLOYMENT_TARGET ?? 16), libraries);
      if (fixCase.compilesForMac) assertCompilesWithoutUIKit(app, libraries);
    });
  }
});
