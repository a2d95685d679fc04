import { diffArrays } from 'diff';
import type * as lsp from 'vscode-languageserver';
import type { TextEdit } from '../text/edit';
import { LineMap } from '../text/lines';
import { rangeIn } from './locator';

export function editsBetween(before: string, after: string): lsp.TextEdit[] {
  const lines = new LineMap(before);
  return lineEdits(before, after).map((edit) => ({ range: rangeIn(lines, edit), newText: edit.text }));
}

/** Edits of whole lines, which can split neither a CRLF nor a surrogate pair. */
function lineEdits(before: string, after: string): TextEdit[] {
  const edits: TextEdit[] = [];
  let offset = 0;
  for (const { added, removed, value } of diffArrays(linesOf(before), linesOf(after))) {
    const text = value.join('');
    const end = added ? offset : offset + text.length;
    if (added || removed) {
      const adjacent = edits.at(-1)?.end === offset ? edits.pop() : undefined;
      edits.push({ start: adjacent?.start ?? offset, end, text: (adjacent?.text ?? '') + (added ? text : '') });
    }
    offset = end;
  }
  return edits;
}

function linesOf(text: string): string[] {
  return text.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? [];
}
