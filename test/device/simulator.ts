import { execFileSync, spawnSync } from 'node:child_process';
import path from 'node:path';
import type { Files } from '../support/apps';
import { scratchFolder } from '../unit/workspace/scratch';
import { BUNDLE_ID, DEPLOYMENT_TARGET } from './apps';

const LONGEST_RUN_MS = 3 * 60_000;

export interface Runtime {
  readonly identifier: string;
  readonly version: string;
  readonly isAvailable: boolean;
  readonly supportedDeviceTypes: readonly { readonly identifier: string; readonly productFamily: string }[];
}

function xcrun(...args: string[]): string {
  return execFileSync('xcrun', args, { encoding: 'utf8', stdio: 'pipe', maxBuffer: Infinity });
}

export function hasXcode(): boolean {
  return spawnSync('xcrun', ['--find', 'simctl']).status === 0;
}

/** The installed iOS runtimes that the apps can run on, the newest first. */
export function iosRuntimes(): Runtime[] {
  const { runtimes } = JSON.parse(xcrun('simctl', 'list', 'runtimes', '--json')) as { runtimes: Runtime[] };
  return runtimes
    .filter(({ identifier, isAvailable }) => isAvailable && identifier.includes('.iOS-'))
    .filter(({ version }) => parseInt(version) >= DEPLOYMENT_TARGET)
    .sort((a, b) => b.version.localeCompare(a.version, 'en', { numeric: true }));
}

/** Runs `work` with a new iPhone, and deletes that afterwards. The Mac's other simulators are left alone. */
export function withIPhone(runtime: Runtime, work: (device: string) => void): void {
  const model = runtime.supportedDeviceTypes.find(({ productFamily }) => productFamily === 'iPhone');
  if (!model) throw new Error(`iOS ${runtime.version} has no iPhone.`);
  const device = xcrun('simctl', 'create', 'Rootward', model.identifier, runtime.identifier).trim();
  try {
    xcrun('simctl', 'bootstatus', device, '-b');
    work(device);
  } finally {
    spawnSync('xcrun', ['simctl', 'shutdown', device]);
    xcrun('simctl', 'delete', device);
  }
}

/** Compiles the files into a bundle for the simulator, and gives its path. */
export function buildApp(files: Files): string {
  const plist = files['Info.plist'].replaceAll('$(PRODUCT_MODULE_NAME)', 'Demo');
  const folder = scratchFolder({ ...files, 'Demo.app/Info.plist': plist });
  const bundle = path.join(folder, 'Demo.app');
  const sources = Object.keys(files).flatMap((name) => (name.endsWith('.swift') ? path.join(folder, name) : []));
  const target = `${process.arch === 'arm64' ? 'arm64' : 'x86_64'}-apple-ios${DEPLOYMENT_TARGET}.0-simulator`;
  const flags = ['-target', target, '-parse-as-library', '-module-name', 'Demo', '-o', path.join(bundle, 'Demo')];
  xcrun('--sdk', 'iphonesimulator', 'swiftc', ...flags, ...sources);
  xcrun('codesign', '--force', '--sign', '-', bundle);
  return bundle;
}

/** Installs the app afresh, and gives what its driver observed, in the form of the steps. */
export function drive(device: string, bundle: string, steps: readonly string[]): { observed: string[]; log: string } {
  xcrun('simctl', 'install', device, bundle);
  try {
    const launch = ['simctl', 'launch', '--console', device, BUNDLE_ID, ...steps];
    const { stdout, stderr } = spawnSync('xcrun', launch, { encoding: 'utf8', timeout: LONGEST_RUN_MS });
    return { observed: [...stdout.matchAll(/^observed (\S+)/gm)].map(([, step]) => step), log: stdout + stderr };
  } finally {
    xcrun('simctl', 'uninstall', device, BUNDLE_ID);
  }
}
