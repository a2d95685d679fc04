import picocolors from 'picocolors';

export type Colours = ReturnType<typeof picocolors.createColors>;

// Control characters, line separators, and the marks that reorder text.
const HARMFUL = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

export function coloursFor({ isTTY }: { isTTY?: boolean }, environment = process.env): Colours {
  const { FORCE_COLOR, NO_COLOR, TERM } = environment;
  if (FORCE_COLOR) return picocolors.createColors(FORCE_COLOR !== '0' && FORCE_COLOR !== 'false');
  return picocolors.createColors(isTTY === true && !NO_COLOR && TERM !== 'dumb');
}

/** Names come from the user's project, and must not move the cursor or start a line of their own. */
export function harmless(text: string): string {
  return text.replace(HARMFUL, (character) => {
    if (character === '\t') return character;
    return character === '\n' ? '\\n' : `\\u{${character.charCodeAt(0).toString(16)}}`;
  });
}

/** For text that is meant to span lines. `indent` goes before each but the first. */
export function harmlessLines(text: string, indent = ''): string {
  return text.split(/\r?\n/).map(harmless).join(`\n${indent}`);
}

export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${count} ${count === 1 ? singular : plural}`;
}

export function print(lines: readonly string[], stream: NodeJS.WriteStream = process.stdout): void {
  if (lines.length > 0) stream.write(`${lines.join('\n')}\n`);
}

export function warn(message: string): void {
  print([`rootward: ${harmlessLines(message)}`], process.stderr);
}

/** Pads each cell but a row's last to the width of its column. */
export function inColumns(rows: readonly (readonly string[])[]): string[] {
  const widthOf = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  return rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widthOf(column)))
      .join('  ')
      .trimEnd(),
  );
}
