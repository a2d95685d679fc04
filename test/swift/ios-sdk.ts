import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { cachedFolder } from './installation';
import { runTool, toolchainPath, USES_XCODE } from './programs';

// Each list is in the order of its imports.
const STANDARD_MODULES = ['Swift', 'SwiftOnoneSupport', '_Concurrency', '_StringProcessing', 'Observation'];
const DECLARED_MODULES = ['ObjectiveC', 'Combine', 'Foundation', 'UIKit', 'SwiftUI', 'AVKit'];

/** macOS stands for the platforms without UIKit, which compile the other branch of an `#if os(iOS)`. */
export type Platform = 'ios' | 'macos';

const PLATFORMS = {
  ios: { sdkName: 'iphoneos', oldest: '13.0', modules: DECLARED_MODULES },
  macos: {
    sdkName: 'macosx',
    oldest: '14.0',
    modules: DECLARED_MODULES.filter((name) => !['UIKit', 'AVKit'].includes(name)),
  },
};
const XCODE_16_2 = 'xcode-16.2';

/**
 * The compiler's flags for finding an SDK: Xcode's, or else one made of the declarations in sdk/. In the latter,
 * `sendablePreferenceAction` selects `onPreferenceChange` as Xcode 16.2 declared it.
 */
export function sdkFlags(sendablePreferenceAction = false, platform: Platform = 'ios'): string[] {
  const { sdkName, modules } = PLATFORMS[platform];
  if (USES_XCODE) {
    return ['-sdk', execFileSync('xcrun', ['--sdk', sdkName, '--show-sdk-path'], { encoding: 'utf8' }).trim()];
  }
  const sources = [__filename, ...modules.map(declarationsOf)].map((file) => fs.readFileSync(file));
  const digest = createHash('sha256').update(Buffer.concat(sources)).digest('hex').slice(0, 12);
  const sdk = cachedFolder(`${platform}-declarations-${digest}`, (folder) => buildSdk(folder, platform));
  return [
    ...searchFlags(sdk),
    ...(sendablePreferenceAction ? ['-I', path.join(sdk, XCODE_16_2)] : []),
    ...['-plugin-path', toolchainPath('lib/swift/host/plugins')],
  ];
}

function buildSdk(sdk: string, platform: Platform): void {
  const { sdkName, modules } = PLATFORMS[platform];
  for (const name of ['shims', 'clang']) fs.symlinkSync(toolchainPath('lib/swift', name), path.join(sdk, name));

  // Rebuilding the standard library's interface for iOS is what makes the compiler enforce availability and `os(iOS)`.
  for (const name of STANDARD_MODULES) {
    const folder = toolchainPath('lib/swift/linux', `${name}.swiftmodule`);
    const source = path.join(folder, fs.readdirSync(folder).find((file) => /gnu\.swiftinterface$/.test(file)) ?? '');
    const flags = /swift-module-flags: (.*)/.exec(fs.readFileSync(source, 'utf8'))?.[1]?.split(' ') ?? [];
    buildModule(sdk, platform, sdkName, name, source, [
      ...flags,
      '-disable-availability-checking',
      '-suppress-warnings',
    ]);
  }

  const flags = ['-enable-library-evolution', '-swift-version', '5', '-disable-objc-attr-requires-foundation-module'];
  for (const name of modules) buildModule(sdk, platform, sdkName, name, declarationsOf(name), flags);
  buildModule(sdk, platform, XCODE_16_2, 'SwiftUI', declarationsOf('SwiftUI'), [
    ...flags,
    '-DSENDABLE_PREFERENCE_ACTION',
  ]);
}

function buildModule(
  sdk: string,
  platform: Platform,
  folder: string,
  name: string,
  source: string,
  flags: readonly string[],
): void {
  const output = path.join(sdk, folder, `${name}.swiftmodule`, `arm64-apple-${platform}.swiftmodule`);
  fs.mkdirSync(path.dirname(output), { recursive: true });
  const outcome = runTool('swift-frontend', [
    ...['-frontend', '-emit-module', source, '-o', output, '-module-name', name, '-diagnostic-style', 'llvm'],
    ...flags,
    ...['-target', `arm64-apple-${platform}${PLATFORMS[platform].oldest}`],
    ...searchFlags(sdk),
    '-experimental-skip-all-function-bodies',
    '-disable-implicit-concurrency-module-import',
    '-disable-implicit-string-processing-module-import',
  ]);
  if (!outcome.succeeded) throw new Error(`Could not build ${name}:\n${outcome.output}`);
}

function searchFlags(sdk: string): string[] {
  return ['-resource-dir', sdk, '-module-cache-path', path.join(sdk, 'module-cache')];
}

function declarationsOf(module: string): string {
  return path.join(__dirname, 'sdk', `${module}.swiftinterface`);
}
