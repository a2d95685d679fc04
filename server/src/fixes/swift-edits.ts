import type { Call, Declaration, Node, SwiftFile, TypeDeclaration } from '../swift/syntax';
import { descendants, fileOf, statementsOf, type MemberDeclaration } from '../swift/walk';
import { insertion, replacement, type TextEdit } from '../text/edit';
import { conform, indentAt, layoutOf, startsLine } from '../text/layout';
import { lineEnd, lineStart, nextLineStart } from '../text/lines';
import { contains, type Span } from '../text/location';
import { indented } from './template';

// Code is given with LF and four spaces, starting at the margin, and is written in the file's own layout.

export interface FileEdit extends TextEdit {
  readonly file: SwiftFile;
}

export type ModifierCall = Call & { readonly callee: { readonly nameSpan: Span } };

export function replace(node: Node, code: string, span: Span = node): FileEdit {
  const file = fileOf(node);
  const indent = indentAt(file.text, span.start);
  return {
    file,
    ...replacement(span, conform(code, layoutOf(file.text), indent).slice(code === '' ? 0 : indent.length)),
  };
}

export function insertAt(node: Node, offset: number, code: string): FileEdit {
  return { file: fileOf(node), ...insertion(offset, code) };
}

/** Takes the span's lines with it where nothing else is on them. */
export function remove(node: Node, span: Span = node): FileEdit {
  const file = fileOf(node);
  const { text } = file;
  const rest = text.slice(span.end, lineEnd(text, span.end));
  if (!startsLine(text, span.start) || rest.trim() !== '') {
    return { file, start: span.start, end: span.end + (/^[ \t]*/.exec(rest)?.[0].length ?? 0), text: '' };
  }
  const [start, end] = [lineStart(text, span.start), nextLineStart(text, span.end)];
  const leavesGap = /(\{|[\r\n][ \t]*)(\r\n|\r|\n)$/.test(
    text.slice(Math.max(0, start - 200), start).replace(/\r\n/g, '\n'),
  );
  const isFollowedByBlank = text.slice(end, lineEnd(text, end)).trim() === '';
  const blankAbove = /(?<=\n|\r(?!\n))[ \t]*(\r\n|\r|\n)$/.exec(text.slice(Math.max(0, start - 200), start))?.[0] ?? '';
  const endsBlock = /^[ \t]*\}/.test(text.slice(end, lineEnd(text, end)));
  if (endsBlock) return { file, start: start - blankAbove.length, end, text: '' };
  return { file, start, end: leavesGap && isFollowedByBlank ? nextLineStart(text, end) : end, text: '' };
}

/** Adds declarations or statements at the start or end of a type's or function's braces. */
export function addToBlock(owner: Node, braces: Span, at: 'start' | 'end', code: string, apart = false): FileEdit[] {
  const file = fileOf(owner);
  const { text } = file;
  const layout = layoutOf(text);
  const { lineBreak } = layout;
  const [open, close] = [braces.start + 1, braces.end - 1];
  const inside = text.slice(open, close);
  const outer = indentAt(text, owner.start);
  const first = /[\r\n]([ \t]*)[^\s#/]/.exec(inside)?.[1];
  const inner = first !== undefined && first.length > outer.length ? first : outer + layout.indentUnit;
  const lines = conform(code, layout, inner);
  const gap = apart && inside.trim() !== '' ? lineBreak : '';
  if (inside.trim() === '') return [{ file, start: open, end: close, text: lineBreak + lines + lineBreak + outer }];
  if (!/[\r\n]/.test(inside)) {
    // Only the white space is rewritten, which leaves what is inside free for other edits.
    const [before, after] = at === 'start' ? [lines + lineBreak + gap, ''] : ['', lineBreak + gap + lines];
    return [
      { file, start: open, end: close - inside.trimStart().length, text: lineBreak + before + inner },
      { file, start: open + inside.trimEnd().length, end: close, text: after + lineBreak + outer },
    ];
  }
  if (at === 'start') {
    const trailing = text.slice(open, lineEnd(text, open));
    if (!/^\s*(\/\/.*)?$/.test(trailing)) return [{ file, ...insertion(open, lineBreak + lines + lineBreak + inner) }];
    const next = nextLineStart(text, open);
    const isBlank = text.slice(next, lineEnd(text, next)).trim() === '';
    return [{ file, ...insertion(next, lines + lineBreak + (isBlank ? '' : gap)) }];
  }
  if (!startsLine(text, close)) return [{ file, ...insertion(close, lineBreak + gap + lines + lineBreak + outer) }];
  return [{ file, ...insertion(nextLineStart(text, open + inside.trimEnd().length), gap + lines + lineBreak) }];
}

export function addMembers(type: TypeDeclaration, at: 'start' | 'end', members: readonly string[]): FileEdit[] {
  return members.length === 0 ? [] : addToBlock(type, type.braces, at, members.join('\n\n'), true);
}

/** A body that was one expression gets the `return` that it now needs. */
export function addStatements(owner: MemberDeclaration, at: 'start' | 'end', code: string): FileEdit[] {
  const { braces, type } = owner;
  const body = statementsOf(owner);
  if (!braces) return [];
  const [only] = body;
  const isImplicit =
    type &&
    only &&
    body.length === 1 &&
    only.kind !== 'return' &&
    !descendants(only).some(({ kind }) => kind === 'return');
  return [...addToBlock(owner, braces, at, code), ...(isImplicit ? [insertAt(only, only.start, 'return ')] : [])];
}

/** On a line of its own, after the line on which `node` ends. */
export function addAfter(node: Node, code: string, apart = false): FileEdit {
  const file = fileOf(node);
  const layout = layoutOf(file.text);
  const rest = file.text.slice(node.end, lineEnd(file.text, node.end));
  const offset = /^\s*(\/\/.*)?$/.test(rest) ? node.end + rest.length : node.end;
  const lines = conform(code, layout, indentAt(file.text, node.start));
  return { file, ...insertion(offset, layout.lineBreak.repeat(apart ? 2 : 1) + lines) };
}

/** On a line of its own, before a statement that starts its line. */
export function addBefore(statement: Node, code: string): FileEdit {
  const file = fileOf(statement);
  const layout = layoutOf(file.text);
  const lines = conform(code, layout, indentAt(file.text, statement.start));
  return { file, ...insertion(lineStart(file.text, statement.start), lines + layout.lineBreak) };
}

/** A statement with the comment or spaces that end its last line, for code that moves. */
export function withRestOfLine(node: Node): Span {
  const { text } = fileOf(node);
  return standsAlone(node) ? { start: node.start, end: lineEnd(text, node.end) } : node;
}

/** Whether `node` is a statement of a block, and nothing but a comment shares its lines. */
export function standsAlone(node: Node): boolean {
  const { text } = fileOf(node);
  return (
    ['function', 'closure', 'branch'].includes(node.parent?.kind ?? '') &&
    startsLine(text, node.start) &&
    /^\s*(\/\/.*)?$/.test(text.slice(node.end, lineEnd(text, node.end)))
  );
}

/** Applies `.modifier(…)` to a view expression, after any postfix `#if` that its chain ends in. */
export function addModifier(view: Node, modifier: string): FileEdit {
  const file = fileOf(view);
  const { text } = file;
  const layout = layoutOf(text);
  const end = chainEnd(view);
  const rest = text.slice(end, lineEnd(text, end));
  const isOnOwnLines = startsLine(text, view.start) || /[\r\n]/.test(text.slice(view.start, end));
  const endsLine = /^\s*(\/\/.*)?$/.test(rest);
  if ((!endsLine || !isOnOwnLines) && !modifier.includes('\n')) return { file, ...insertion(end, modifier) };
  const lines = layout.lineBreak + conform(modifier, layout, modifierIndent(view));
  if (endsLine) return { file, ...insertion(end + rest.length, lines) };
  return {
    file,
    start: end,
    end: end + rest.search(/\S/),
    text: lines + layout.lineBreak + indentAt(text, view.start),
  };
}

/** Puts `modifier`, which may be inside an `#if`, in the place of `.modifier(…)`. */
export function replaceModifier(call: ModifierCall, modifier: string): FileEdit {
  const span = { start: call.callee.nameSpan.start - 1, end: call.end };
  if (!modifier.startsWith('#')) return { file: fileOf(call), ...replacement(span, modifier) };
  const { text } = fileOf(call);
  const isFirst = startsLine(text, span.start);
  const isLast = /^\s*(\/\/.*)?$/.test(text.slice(span.end, lineEnd(text, span.end)));
  const layout = layoutOf(text);
  const indent = indentAt(text, span.start);
  const lines = isFirst
    ? conform(modifier, layout, indent).trimStart()
    : layout.lineBreak + conform(indented(modifier), layout, indent);
  return { file: fileOf(call), ...replacement(span, isLast ? lines : lines + layout.lineBreak + indent) };
}

function chainEnd(view: Node): number {
  const { text, conditionalRegions } = fileOf(view);
  const region = conditionalRegions.findLast(
    (each) => each.start > view.start && each.start < view.end && each.end >= view.end,
  );
  if (!region) return view.end;
  const directives = /#(if|endif)\b/g;
  directives.lastIndex = region.end;
  for (let open = 1, match = directives.exec(text); match; match = directives.exec(text)) {
    open += match[1] === 'if' ? 1 : -1;
    if (open === 0) return directives.lastIndex;
  }
  return view.end;
}

function modifierIndent(view: Node): string {
  const { text } = fileOf(view);
  for (
    let link: Node | undefined = view;
    link;
    link = link.kind === 'call' ? link.callee : link.kind === 'member' ? link.base : undefined
  ) {
    if (link.kind === 'member' && startsLine(text, link.nameSpan.start - 1)) return indentAt(text, link.nameSpan.start);
  }
  const isBlock = lineStart(text, view.start) !== lineStart(text, view.end) && startsLine(text, view.end - 1);
  return indentAt(text, view.start) + (isBlock ? '' : layoutOf(text).indentUnit);
}

/** Takes `.modifier(…)` out of its chain. */
export function removeModifier(call: ModifierCall): FileEdit {
  const span = { start: call.callee.nameSpan.start - 1, end: call.end };
  const file = fileOf(call);
  const isAlone =
    startsLine(file.text, span.start) && file.text.slice(span.end, lineEnd(file.text, span.end)).trim() === '';
  if (!isAlone) return { file, ...replacement(span, '') };
  return { file, start: lineStart(file.text, span.start), end: nextLineStart(file.text, span.end), text: '' };
}

/** Takes a keyword out of the words before a declaration's name. */
export function removeKeyword(declaration: Declaration, ...keywords: readonly string[]): FileEdit[] {
  const span = declaration.modifierSpans[declaration.modifiers.findIndex((word) => keywords.includes(word))];
  return span ? [remove(declaration, span)] : [];
}

export function addImport(file: SwiftFile, module: string, code = `import ${module}`): FileEdit[] {
  if (file.imports.some((each) => each.module === module)) return [];
  const layout = layoutOf(file.text);
  const line = conform(code, layout);
  const isUnconditional = (each: Span): boolean => !file.conditionalRegions.some((region) => contains(region, each));
  const earlier = file.imports.filter((each) => isUnconditional(each) && each.module.localeCompare(module, 'en') < 0);
  // After the imports that sort before it, so that a sorted list stays sorted.
  const previous = earlier.at(-1);
  const rest = previous && /^[ \t]*(\/\/.*)?(?=[\r\n])/.exec(file.text.slice(previous.end));
  if (previous && rest) return [{ file, ...insertion(previous.end + rest[0].length, layout.lineBreak + line) }];
  // The first import may be one that only some builds compile.
  const first = file.imports[0] ?? file.body[0];
  const start = file.conditionalRegions.find((region) => first && contains(region, first))?.group ?? first?.start ?? 0;
  return [{ file, ...insertion(lineStart(file.text, start), line + layout.lineBreak) }];
}

/** The lines of `span` as code that `replace` takes: LF, four spaces, starting at the margin. */
export function codeOf(node: Node, span: Span = node): string {
  const { text } = fileOf(node);
  const margin = indentAt(text, span.start);
  const { indentUnit } = layoutOf(text);
  const units = new RegExp(`^(?:${indentUnit})+`);
  return text
    .slice(span.start, span.end)
    .split(/\r\n|\r|\n/)
    .map((line, index) => (index > 0 && line.startsWith(margin) ? line.slice(margin.length) : line))
    .map((line) => line.replace(units, (run) => '    '.repeat(run.length / indentUnit.length)))
    .join('\n');
}
