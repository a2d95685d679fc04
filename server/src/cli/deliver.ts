import { resultOfAll, type Fix } from '../fixes/fix';
import type { FileChange } from '../text/draft';
import { writeAtomically } from '../workspace/atomic-write';
import { planWrites } from '../workspace/planned-write';
import type { Invocation } from './arguments';
import { exactDiff, readableDiff } from './formats/unified-diff';
import type { Places } from './places';
import { coloursFor, harmless, harmlessLines, print } from './terminal';

const INTERRUPTIONS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** With `--diff`, standard output holds the diff and nothing else. */
export function commentaryStream({ options }: Invocation): NodeJS.WriteStream {
  return options.has('diff') ? process.stderr : process.stdout;
}

/** Writes the changes, or with `--diff` prints them, and says what was done. */
export function deliver(
  invocation: Invocation,
  fixes: readonly Fix[],
  changes: readonly FileChange[],
  places: Places,
): void {
  const isPreview = invocation.options.has('diff');
  if (isPreview) printDiff(places.root, changes);
  else writeUninterrupted(places.root, changes);

  const stream = commentaryStream(invocation);
  const colours = coloursFor(stream);
  const titles = new Set(fixes.map(({ title }) => title));
  const notes = new Set(fixes.flatMap((fix) => fix.notes));
  const account = [
    ...[...titles].map((title) => `${colours.green(isPreview ? 'Would apply:' : 'Applied:')} ${harmless(title)}`),
    ...changes.map(({ file, before }) => `  ${before === undefined ? 'new    ' : 'changed'} ${places.shown(file)}`),
  ];
  const result = resultOfAll(fixes).map(harmless);
  if (!invocation.options.has('quiet')) print([...account, ...result], stream);
  print(
    [...notes].map((note) => `${colours.cyan('Note:')} ${harmlessLines(note, '  ')}`),
    stream,
  );
}

function printDiff(root: string, changes: readonly FileChange[]): void {
  // Planned in either case, so that a preview is refused wherever the write would be.
  const writes = planWrites(root, changes);
  if (process.stdout.isTTY) print(readableDiff(changes, coloursFor(process.stdout)));
  else process.stdout.write(exactDiff(writes));
}

/** A signal with a listener waits for synchronous code to end. */
function writeUninterrupted(root: string, changes: readonly FileChange[]): void {
  const wait = (): void => undefined;
  for (const signal of INTERRUPTIONS) process.on(signal, wait);
  try {
    writeAtomically(root, changes);
  } finally {
    for (const signal of INTERRUPTIONS) process.off(signal, wait);
  }
}
