import type { Span } from '../text/location';
import { isWordCode } from './characters';
import { lowerDeclaration } from './lower-declaration';
import { bindingsOfClause, bindingsOfEntry, casesOfEntry, lowerCases } from './lower-pattern';
import { lowerType } from './lower-type';
import { after, child, childrenOfType, field, nameIn, spanOf, type RawNode } from './raw-tree';
import type { Argument, Branch, Choice, Literal, Node, PatternBinding } from './syntax';

const LITERALS: Readonly<Record<string, Literal['type']>> = {
  integer_literal: 'number',
  real_literal: 'number',
  hex_literal: 'number',
  boolean_literal: 'boolean',
  nil: 'nil',
};
const INFIX =
  /^(additive|multiplicative|comparison|equality|conjunction|disjunction|nil_coalescing|infix|range)_expression$|^bitwise_operation$/;

/** Statements and expressions of `nodes`, with punctuation and keywords left out. */
export function lowerAll(code: string, nodes: readonly RawNode[] | undefined): Node[] {
  const result: Node[] = [];
  for (const node of nodes ?? []) {
    const lowered = node.type === 'statements' ? lowerAll(code, node.children) : lowerDeclaration(code, node);
    if (lowered) for (const each of lowered) result.push(each);
    else if (isExpression(node)) result.push(lower(code, node));
  }
  return result;
}

export function lowerBlock(code: string, block: RawNode | undefined): Node[] {
  const statements = block?.children.filter(({ type }) => type === 'statements' || type === 'ERROR');
  return lowerAll(code, statements);
}

function isExpression({ type, children }: RawNode): boolean {
  if (children.length === 0) return type === 'simple_identifier' || Object.hasOwn(LITERALS, type);
  return type !== '?' && type !== 'bang' && !type.endsWith('_operator') && type !== 'import_declaration';
}

export function lower(code: string, node: RawNode): Node {
  const { start, end } = node;
  const operands = (): Node[] => lowerAll(code, node.children);
  switch (node.type) {
    case 'simple_identifier':
    case 'self_expression':
    case 'super_expression':
      // A regex literal, `()` and the like are given to the grammar as names.
      if (!startsName(code, start)) break;
      return { kind: 'name', start, end, name: nameIn(code, node) };
    case 'user_type':
      return typeAsExpression(code, node);
    case 'navigation_expression': {
      const [target, name] = [node.children[0], child(node, 'navigation_suffix')?.children.at(-1)];
      if (!target || !name) break;
      const nameSpan = spanOf(name);
      return postfix(lower(code, target), end, (base) => {
        return { kind: 'member', start: base.start, end, base, name: nameIn(code, name), nameSpan };
      });
    }
    case 'call_expression':
    case 'constructor_expression':
    case 'macro_invocation':
      return lowerCall(code, node);
    case 'prefix_expression':
      return lowerPrefix(code, node);
    case 'postfix_expression':
    case 'try_expression':
    case 'await_expression':
    case 'directly_assignable_expression':
      return single(node, operands());
    case 'tuple_expression': {
      const items = lowerAll(code, without(node, 'name'));
      return { kind: 'collection', start, end, type: 'tuple', items };
    }
    case 'array_literal':
      return { kind: 'collection', start, end, type: 'array', items: operands() };
    case 'dictionary_literal':
      return { kind: 'collection', start, end, type: 'dictionary', items: operands() };
    case 'lambda_literal': {
      const list = child(child(node, 'lambda_function_type'), 'lambda_function_type_parameters');
      const declared = childrenOfType(list, 'lambda_parameter');
      const nameOf = (parameter: RawNode): string => nameIn(code, field(parameter, 'name') ?? parameter);
      const annotations = declared.flatMap((each) => {
        const type = after(each, ':');
        return type ? [[nameOf(each), lowerType(code, { start: type.start, end: each.end })] as const] : [];
      });
      const parameters = declared.map(nameOf);
      const weakCaptures = childrenOfType(child(node, 'capture_list'), 'capture_list_item')
        .filter((item) => child(item, 'ownership_modifier'))
        .map((item) => nameIn(code, field(item, 'name') ?? item));
      return { kind: 'closure', start, end, parameters, annotations, weakCaptures, body: lowerBlock(code, node) };
    }
    case 'line_string_literal':
    case 'multi_line_string_literal':
    case 'raw_string_literal':
      return lowerString(code, node);
    case 'ternary_expression':
      return { kind: 'operation', start, end, operator: '?:', operands: operands() };
    case 'as_expression': {
      const [value, operator, type] = node.children;
      if (!value || !operator || !type) break;
      const cast = { operator: nameIn(code, operator), value: lower(code, value), type: lowerType(code, type) };
      return { kind: 'cast', start, end, ...cast };
    }
    case 'assignment': {
      const [target, value] = operands();
      const operator = field(node, 'operator');
      if (!target || !value || !operator) break;
      return { kind: 'assignment', start, end, operator: nameIn(code, operator), target, value };
    }
    case 'control_transfer_statement':
      if (!child(node, 'return')) break;
      return { kind: 'return', start, end, value: operands()[0] };
    case 'enum_entry': {
      const children = lowerAll(code, without(node, 'name'));
      return { kind: 'opaque', start, end, type: node.type, children, cases: lowerCases(code, node) };
    }
    case 'if_statement':
    case 'guard_statement':
    case 'switch_statement':
      return lowerChoice(code, node);
  }
  const literal = Object.hasOwn(LITERALS, node.type) ? LITERALS[node.type] : undefined;
  if (literal) return { kind: 'literal', start, end, type: literal, value: nameIn(code, node) };
  const children = operands();
  const [left, right] = children;
  if (INFIX.test(node.type) && left && right && children.length === 2) {
    const operator = node.children.find((each) => each.start >= left.end && !['?', 'bang'].includes(each.type));
    return { kind: 'operation', start, end, operator: operator ? nameIn(code, operator) : '', operands: children };
  }
  return { kind: 'opaque', start, end, type: node.type, children };
}

function startsName(code: string, start: number): boolean {
  return code[start] === '`' || isWordCode(code.charCodeAt(code[start] === '#' ? start + 1 : start));
}

function without(node: RawNode, fieldName: string): RawNode[] {
  return node.children.filter((each) => each.field !== fieldName);
}

function single(node: RawNode, children: Node[]): Node {
  const [only] = children;
  return only && children.length === 1 ? only : { kind: 'opaque', ...spanOf(node), type: node.type, children };
}

/** The grammar reads `!a.b()` as `(!a).b()`. A suffix belongs to the last operand. */
function postfix(base: Node, end: number, attach: (base: Node) => Node): Node {
  const last = base.kind === 'operation' ? base.operands.at(-1) : undefined;
  if (base.kind !== 'operation' || !last) return attach(base);
  return { ...base, end, operands: [...base.operands.slice(0, -1), postfix(last, end, attach)] };
}

function typeAsExpression(code: string, type: RawNode): Node {
  let result: Node | undefined;
  for (const part of childrenOfType(type, 'type_identifier')) {
    const name = nameIn(code, part);
    result = result
      ? { kind: 'member', start: type.start, end: part.end, base: result, name, nameSpan: spanOf(part) }
      : { kind: 'name', ...spanOf(part), name };
  }
  return result ?? single(type, []);
}

function lowerPrefix(code: string, node: RawNode): Node {
  const [operator, target] = node.children;
  if (!operator || !target) return single(node, []);
  const operand = lower(code, target);
  if (operator.type === '.') return withLeadingDot(operand, node.start);
  return { kind: 'operation', ...spanOf(node), operator: nameIn(code, operator), operands: [operand] };
}

/** The grammar may put a whole chain or operation behind the dot of `.name`. */
function withLeadingDot(node: Node, start: number): Node {
  switch (node.kind) {
    case 'name':
      return { kind: 'member', start, end: node.end, name: node.name, nameSpan: spanOf(node) };
    case 'member':
      return node.base ? { ...node, start, base: withLeadingDot(node.base, start) } : node;
    case 'call':
      return { ...node, start, callee: withLeadingDot(node.callee, start) };
    case 'operation':
      return { ...node, start, operands: node.operands.map((each, at) => (at ? each : withLeadingDot(each, start))) };
    default:
      return node;
  }
}

function lowerCall(code: string, node: RawNode): Node {
  const { end } = node;
  const isMacro = node.type === 'macro_invocation';
  const [head, suffix] = [node.children[isMacro ? 1 : 0], node.children.at(-1)];
  if (!head || !suffix || head === suffix) return single(node, []);
  const list = child(suffix, 'value_arguments');
  const given = [...lowerArguments(code, list), ...trailingClosures(code, suffix)];
  const callee: Node = isMacro
    ? { kind: 'name', start: node.start, end: head.end, name: `#${nameIn(code, head)}` }
    : lower(code, head);
  return postfix(callee, end, (base): Node => {
    if (list?.children[0]?.type === '[') {
      const children = [base, ...given.map(({ value }) => value)];
      return { kind: 'opaque', start: base.start, end, type: 'subscript', children };
    }
    // The grammar sometimes reads `A(b) { c }` as two calls.
    if (!list && base.kind === 'call' && base.arguments.every(({ trailing }) => !trailing)) {
      return { ...base, end, arguments: [...base.arguments, ...given] };
    }
    return { kind: 'call', start: base.start, end, callee: base, arguments: given, parentheses: list && spanOf(list) };
  });
}

function lowerArguments(code: string, list: RawNode | undefined): Argument[] {
  return childrenOfType(list, 'value_argument').flatMap((argument) => {
    const [label, value] = [child(argument, 'value_argument_label'), field(argument, 'value')];
    if (!value) return [];
    return { ...spanOf(argument), label: label && nameIn(code, label), value: lower(code, value), trailing: false };
  });
}

function trailingClosures(code: string, suffix: RawNode): Argument[] {
  return suffix.children.flatMap((closure, index) => {
    if (closure.type !== 'lambda_literal') return [];
    const label = suffix.children[index - 1]?.type === ':' ? suffix.children[index - 2] : undefined;
    const span = { start: (label ?? closure).start, end: closure.end };
    return { ...span, label: label && nameIn(code, label), value: lower(code, closure), trailing: true };
  });
}

function lowerString(code: string, node: RawNode): Node {
  const holes = node.children.filter(
    ({ type }) => type.includes('interpolat') && type !== 'raw_str_interpolation_start',
  );
  if (holes.length > 0) return { kind: 'opaque', ...spanOf(node), type: 'string', children: lowerAll(code, holes) };
  const [, , , content = ''] = /^(#*)("""|")([^]*)\2\1$/.exec(code.slice(node.start, node.end)) ?? [];
  const value = code[node.start] === '#' ? content : content.replace(/\\(["\\])/g, '$1');
  return { kind: 'literal', ...spanOf(node), type: 'string', value };
}

function lowerChoice(code: string, node: RawNode): Choice {
  const { children } = node;
  const keyword = node.type === 'if_statement' ? 'if' : node.type === 'guard_statement' ? 'guard' : 'switch';
  const firstBrace = children.findIndex(({ type }) => type === '{');
  const head = children.slice(0, Math.max(firstBrace, 0));
  const branches: Branch[] = [];
  const clauses = clausesOf(head);
  const add = (span: Span, body: Node[], bindings?: PatternBinding[], cases?: string[]): unknown =>
    branches.push({ kind: 'branch', ...spanOf(span), body, bindings, cases });
  let open = 0;
  children.forEach((part, index) => {
    if (index < firstBrace) return;
    if (part.type === 'switch_entry')
      add(part, lowerBlock(code, part), bindingsOfEntry(code, part, head[1]?.start ?? 0), casesOfEntry(code, part));
    else if (part.type === 'if_statement') add(part, [lower(code, part)]);
    else if (part.type === '{') open = index;
    else if (part.type === '}' && keyword !== 'switch') {
      const span = { start: children[open]?.start ?? part.start, end: part.end };
      const matched = keyword === 'if' && branches.length === 0 ? clauses : [];
      const bindings = matched.flatMap((clause) => bindingsOfClause(code, clause));
      add(span, lowerAll(code, children.slice(open, index)), bindings);
    }
  });
  const check = head.find(({ type }) => type === 'availability_condition');
  const version = check && /\biOS\s+(\d+)(?:\.(\d+))?/.exec(nameIn(code, check));
  const availability = version && {
    available: !child(check, 'unavailable'),
    version: Number(version[1]) + Number(version[2] ?? 0) / 100,
  };
  const conditions = lowerConditions(code, clauses);
  const rebindings = conditions.filter(
    ({ kind, start }) =>
      kind === 'name' &&
      head.some((part, at) => part.type === 'value_binding_pattern' && head[at + 1]?.start === start),
  );
  const facts = {
    rebindings: rebindings.map(({ start }) => start),
    matchesPattern: head.some(({ type }) => type === 'case'),
    availability: availability ?? undefined,
  };
  return { kind: 'choice', ...spanOf(node), keyword, conditions, branches, ...facts };
}

/** The tokens of each condition. A pattern's own commas split nothing. */
function clausesOf(head: readonly RawNode[]): RawNode[][] {
  const clauses: RawNode[][] = [[]];
  let depth = 0;
  for (const part of head.slice(1)) {
    depth += part.type === '(' ? 1 : part.type === ')' ? -1 : 0;
    if (part.type === ',' && depth === 0) clauses.push([]);
    else clauses.at(-1)?.push(part);
  }
  return clauses;
}

function lowerConditions(code: string, clauses: readonly RawNode[][]): Node[] {
  return clauses.flatMap((children): Node[] => {
    const [binding, name] = children;
    if (binding?.type !== 'value_binding_pattern' || name?.type !== 'simple_identifier')
      return lowerAll(code, children);
    const value = after({ ...binding, children }, '=');
    // `if let window` rebinds the name to itself: it reads as a plain use.
    if (!value) return [lower(code, name)];
    const declared = {
      name: nameIn(code, name),
      nameSpan: spanOf(name),
      attributes: [],
      modifiers: [],
      modifierSpans: [],
      observers: [],
    };
    const span = { start: binding.start, end: value.end };
    return [{ kind: 'variable', ...span, ...declared, constant: true, value: lower(code, value) }];
  });
}
