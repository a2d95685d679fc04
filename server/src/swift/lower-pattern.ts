import { lowerType } from './lower-type';
import { child, childrenOfType, nameIn, type RawNode } from './raw-tree';
import type { EnumCase, PatternBinding } from './syntax';

/** The names that a pattern binds. `parts` are its tokens, and `subject` is where the matched expression starts. */
function lowerPattern(code: string, parts: readonly RawNode[], subject: number): PatternBinding[] {
  const bound = (
    tokens: readonly RawNode[],
    isBinding: boolean,
    payload: PatternBinding['payload'],
  ): PatternBinding[] => {
    const binds = isBinding || tokens[0]?.type === 'value_binding_pattern';
    const [only, other] = tokens.filter(({ type }) => type !== 'value_binding_pattern' && type !== '?');
    if (only?.type === 'simple_identifier' && !other)
      return binds ? [{ name: nameIn(code, only), subject, payload }] : [];
    const caseName = tokens === parts ? tokens[tokens.findLastIndex(({ type }) => type === '.') + 1] : undefined;
    return tokens
      .filter(({ type }) => type === 'pattern')
      .flatMap(({ children }, index) =>
        bound(
          children,
          binds,
          caseName?.type === 'simple_identifier' ? { of: nameIn(code, caseName), index } : undefined,
        ),
      );
  };
  return bound(parts, false, undefined);
}

export function bindingsOfEntry(code: string, entry: RawNode, subject: number): PatternBinding[] {
  return childrenOfType(entry, 'switch_pattern').flatMap((each) =>
    lowerPattern(code, child(each, 'pattern')?.children ?? [], subject),
  );
}

export function casesOfEntry(code: string, entry: RawNode): string[] | undefined {
  if (child(entry, 'where_keyword') || child(entry, 'where_clause')) return undefined;
  const names = childrenOfType(entry, 'switch_pattern').map(
    ({ start, end }) => /^(?:[\w.]*\.(\w+)|(true|false))$/.exec(code.slice(start, end))?.slice(1).join('') ?? '',
  );
  return names.includes('') ? undefined : names;
}

/** Those of one `case … = subject` among an `if`'s conditions. */
export function bindingsOfClause(code: string, clause: readonly RawNode[]): PatternBinding[] {
  const equals = clause.findIndex(({ type }) => type === '=');
  const subject = clause[equals + 1];
  return clause[0]?.type === 'case' && subject ? lowerPattern(code, clause.slice(1, equals), subject.start) : [];
}

export function lowerCases(code: string, { children }: RawNode): EnumCase[] {
  return children.flatMap((name, index) => {
    if (name.type !== 'simple_identifier' || !['case', ','].includes(children[index - 1]?.type ?? '')) return [];
    const list = children[index + 1]?.type === 'enum_type_parameters' ? children[index + 1]?.children : undefined;
    const payload = (list ?? []).filter(({ type }) => type.endsWith('_type')).map((type) => lowerType(code, type));
    return { name: nameIn(code, name), payload };
  });
}
