// Usage: npm run test:device -- [--ios VERSION] [APP...]
import { parseArgs } from 'node:util';
import { DEPLOYMENT_TARGET, DEVICE_APPS, fixedFilesOf, type DeviceApp } from './apps';
import { buildApp, drive, hasXcode, iosRuntimes, withIPhone } from './simulator';

const { values, positionals } = parseArgs({ options: { ios: { type: 'string' } }, allowPositionals: true });
const names = DEVICE_APPS.map(({ name }) => name);
const unknown = positionals.find((name) => !names.includes(name));
if (unknown) stop(`There is no app named ${unknown}. The apps are ${names.join(', ')}.`);
if (!hasXcode()) stop('test:device needs a Mac with Xcode and an iOS simulator. Nothing was run.');
const runtime = iosRuntimes().find(({ version }) => !values.ios || `${version}.`.startsWith(`${values.ios}.`));
if (!runtime)
  stop(
    `No simulator for iOS ${values.ios ?? `${DEPLOYMENT_TARGET} or later`} is installed. Xcode's settings have them.`,
  );

withIPhone(runtime, (device) => {
  const apps = DEVICE_APPS.filter(({ name }) => positionals.length === 0 || positionals.includes(name));
  let failures = 0;
  for (const app of apps) {
    const fault = faultOf(app, device);
    console.log(fault ? `FAIL ${app.name}\n${fault}` : `ok   ${app.name}`);
    if (fault) failures++;
  }
  console.log(`${apps.length - failures} passed, ${failures} failed, on iOS ${runtime.version}`);
  process.exitCode = failures > 0 ? 1 : 0;
});

function faultOf(app: DeviceApp, device: string): string | undefined {
  try {
    const { observed, log } = drive(device, buildApp(fixedFilesOf(app)), app.steps);
    if (observed.join() === app.steps.join()) return undefined;
    return `  expected ${app.steps.join(' ')}\n  observed ${observed.join(' ') || 'nothing'}\n${log}`;
  } catch (error) {
    return String(error);
  }
}

function stop(message: string): never {
  console.error(message);
  process.exit(2);
}
