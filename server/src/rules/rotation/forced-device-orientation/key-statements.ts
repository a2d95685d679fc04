import { replace, type FileEdit } from '../../../fixes/swift-edits';
import { indented } from '../../../fixes/template';
import type { Call } from '../../../swift/syntax';
import { calleeName, childrenOf, fileOf } from '../../../swift/walk';
import { startsLine } from '../../../text/layout';
import type { Span } from '../../../text/location';
import { Refusal } from '../../../text/refusal';

export const BY_HAND = 'Call requestGeometryUpdate(.iOS(interfaceOrientations:)) on the window scene by hand';

/** The call, with the `attemptRotationToDeviceOrientation()` that goes with it. */
export function statementsAt(call: Call): Span {
  const { parent } = call;
  const isInBlock =
    parent?.kind === 'variable'
      ? parent.observers.includes(call)
      : ['function', 'closure', 'branch'].includes(parent?.kind ?? '') ||
        (parent?.kind === 'opaque' && parent.type.endsWith('_statement'));
  const { text } = fileOf(call);
  if (
    !parent ||
    !isInBlock ||
    !/(^|[\r\n{;:]|\bin|\*\/)[ \t]*$/.test(text.slice(Math.max(0, call.start - 400), call.start))
  )
    throw new Refusal(`The call is not a statement of its own. ${BY_HAND}.`);
  if (/^[ \t]*;[ \t]*[^\s/]/.test(text.slice(call.end, call.end + 80)))
    throw new Refusal('Another statement follows on the same line. Give each its own, and try again.');
  return withAttempt(call);
}

export function withAttempt(call: Call): Span {
  const { text } = fileOf(call);
  const siblings = call.parent ? childrenOf(call.parent) : [];
  const next = siblings[siblings.indexOf(call) + 1];
  const goesWithIt =
    next && calleeName(next) === 'attemptRotationToDeviceOrientation' && /^\s*$/.test(text.slice(call.end, next.start));
  return { start: call.start, end: goesWithIt ? next.end : call.end };
}

/** Opens up a block that was written on one line. */
export function replaceStatements(call: Call, span: Span, code: string): FileEdit {
  const { text } = fileOf(call);
  const after = /^[ \t]*(?=\})/.exec(text.slice(span.end, span.end + 80))?.[0];
  if (startsLine(text, span.start) && after === undefined) return replace(call, code, span);
  const start = text.slice(0, span.start).replace(/[ \t]+$/, '').length;
  if (startsLine(text, span.start)) return replace(call, `${code}\n`, span);
  const end = span.end + (after?.length ?? 0);
  const edit = replace(call, `_\n${indented(code)}${after === undefined ? '' : '\n_'}`, { start, end });
  // The placeholders give the first and last lines their indentation.
  return { ...edit, text: edit.text.slice(1, after === undefined ? undefined : -1) };
}
