import type { Span } from '../text/location';
import type { TypeName } from './syntax';

const HEAD = /^(?:(?:(some|any)|inout|@\w+)\s+)*([^\s<?!&([]*)(<\s*)?/;

/** From the text, since the grammar gives one type many shapes. */
export function lowerType(code: string, { start, end }: Span): TypeName {
  const text = code.slice(start, end);
  const [head = '', keyword, dotted = '', opening] = HEAD.exec(text) ?? [];
  const path = dotted.split('.').map((name) => name.replaceAll('`', ''));
  const unwrapped = text.replace(/[?!]$/, '');
  const producer = /^(?:@escaping\s+)?\(\s*\)\s*->\s*/.exec(text)?.[0];
  return {
    ...{ start, end, text, path, unwrapped, name: path.at(-1) ?? '', optionalMark: text.slice(unwrapped.length) },
    keyword: keyword as TypeName['keyword'],
    arguments: opening ? genericArguments(code, { start: start + head.length, end }) : [],
    isCollection: text.startsWith('['),
    element: /^\[[^:]*\]$/.test(unwrapped)
      ? lowerType(code, { start: start + 1, end: start + unwrapped.length - 1 })
      : undefined,
    isFunction: text.includes('->'),
    produces: producer === undefined ? undefined : lowerType(code, { start: start + producer.length, end }),
  };
}

function genericArguments(code: string, { start, end }: Span): TypeName[] {
  const list = code.slice(start, end);
  let depth = 0;
  for (const { 0: token, index } of list.matchAll(/->|[<([]|\s*[>)\]]|\s*,\s*/g)) {
    const mark = token.trim();
    const rest = (): TypeName[] =>
      mark === ',' ? genericArguments(code, { start: start + index + token.length, end }) : [];
    if (depth === 0 && (mark === ',' || mark === '>'))
      return [lowerType(code, { start, end: start + index }), ...rest()];
    depth += '<(['.includes(mark) ? 1 : '>)]'.includes(mark) ? -1 : 0;
  }
  return [];
}
