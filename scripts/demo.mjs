// Shows what is wrong with the example apps, and the changes that would repair them. Nothing is written.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

show(['check', 'examples/trails'], { expectedStatus: 1 });
show(['fix', 'examples/trails', '--unsafe', '--diff'], { expectedStatus: 0 });
show(['check', 'examples/player'], { expectedStatus: 1 });
show(['scaffold', 'examples/player', '--strategy', 'root-controller', '--diff'], { expectedStatus: 0 });

function show(args, { expectedStatus }) {
  console.log(`\n$ rootward ${args.join(' ')}\n`);
  const { status } = spawnSync(process.execPath, ['dist/cli.js', ...args], { cwd: root, stdio: 'inherit' });
  if (status === expectedStatus) return;
  console.error(
    `rootward ${args[0]} ended with status ${status}, not ${expectedStatus}. Has "npm run build" been run?`,
  );
  process.exit(1);
}
