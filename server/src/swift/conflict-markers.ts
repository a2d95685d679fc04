import { LineMap, lineStart } from '../text/lines';
import type { Span } from '../text/location';
import { scan } from './scanner';

const MARKER = /^(?:<{7}|>{7}|\|{7})(?= |$)|^={7}$/gm;

/** Why the text must be neither trusted nor edited, if a merge has left its markers in it. */
export function mergeConflictIn(text: string): string | undefined {
  if (!/<{7}|>{7}|={7}/.test(text)) return undefined;
  const prose: (Span & { readonly mayHoldMarkers: boolean })[] = [];
  scan(text, {
    comment: (start, end) => prose.push({ start, end, mayHoldMarkers: false }),
    // No line of a multi-line string may be indented less than its closing quotes.
    stringPart: (start, end, ending) => {
      const mayHoldMarkers = ending === 'interpolation' || (ending === 'quote' && text[lineStart(text, end)] === '"');
      prose.push({ start, end, mayHoldMarkers });
    },
  });
  let next = 0;
  for (const { 0: marker, index } of text.matchAll(MARKER)) {
    while ((prose[next]?.end ?? Infinity) <= index) next++;
    const around = prose[next];
    // In a comment, a row of equals signs underlines a heading.
    if (around && around.start < index && (around.mayHoldMarkers || marker !== '<<<<<<<')) continue;
    return `it has merge-conflict markers, from line ${new LineMap(text).positionAt(index).line + 1}`;
  }
  return undefined;
}
