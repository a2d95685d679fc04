import { lower, lowerAll, lowerBlock } from './lower-expression';
import { lowerType } from './lower-type';
import { after, child, childrenOfType, field, nameIn, spanOf, type RawNode } from './raw-tree';
import type {
  Argument,
  Attribute,
  Declaration,
  FunctionDeclaration,
  Node,
  Parameter,
  TypeDeclaration,
  VariableDeclaration,
} from './syntax';

const TYPE_KEYWORDS = ['struct', 'class', 'enum', 'actor', 'protocol', 'extension', 'typealias'] as const;
const RETIREMENT = /\biOS\b.*(?:obsoleted|deprecated):\s*([\d.]+)/s;

/** Undefined where `node` declares nothing. */
export function lowerDeclaration(code: string, node: RawNode): Node[] | undefined {
  switch (node.type) {
    case 'class_declaration':
    case 'protocol_declaration':
    case 'typealias_declaration':
      return [lowerTypeDeclaration(code, node)];
    case 'function_declaration':
    case 'init_declaration':
    case 'protocol_function_declaration':
      return [lowerFunction(code, node)];
    case 'property_declaration':
    case 'protocol_property_declaration':
      return lowerVariables(code, node);
    default:
      return undefined;
  }
}

function head(code: string, node: RawNode, name: RawNode): Omit<Declaration, 'kind'> {
  const words = [...(child(node, 'modifiers')?.children ?? []), ...childrenOfType(node, 'class')];
  const modifiers = words.filter((each) => each.type !== 'attribute' && !each.field);
  return {
    ...spanOf(node),
    name: nameIn(code, name),
    nameSpan: spanOf(name),
    attributes: words.filter(({ type }) => type === 'attribute').map((each) => lowerAttribute(code, each)),
    modifiers: modifiers.map((each) => nameIn(code, each)),
    modifierSpans: modifiers.map(spanOf),
  };
}

function lowerAttribute(code: string, node: RawNode): Attribute {
  const given: Argument[] = [];
  node.children.forEach((part, index) => {
    const next = node.children[index + 1]?.type;
    const [value] = index > 2 && (next === ',' || next === ')') ? lowerAll(code, [part]) : [];
    const label = node.children[index - 1]?.type === ':' ? node.children[index - 2] : undefined;
    if (value) given.push({ ...spanOf(part), label: label && nameIn(code, label), value, trailing: false });
  });
  const { name } = lowerType(code, node.children[1] ?? node);
  const version = (pattern: RegExp): number | undefined => Number(pattern.exec(nameIn(code, node))?.[1]) || undefined;
  const versions = name === 'available' ? { from: version(/\biOS\s+(\d+)/), until: version(RETIREMENT) } : undefined;
  return { ...spanOf(node), name, arguments: given, versions };
}

function generics(code: string, node: RawNode): Pick<TypeDeclaration, 'genericParameters' | 'sameTypes'> {
  const parameters = childrenOfType(child(node, 'type_parameters'), 'type_parameter');
  const equalities = childrenOfType(child(node, 'type_constraints'), 'type_constraint').flatMap(
    (each) => child(each, 'equality_constraint') ?? [],
  );
  return {
    genericParameters: parameters.map((parameter) => nameIn(code, parameter.children[0] ?? parameter)),
    sameTypes: equalities.map((each) => [lowerType(code, each).name, lowerType(code, after(each, '==') ?? each)]),
  };
}

function lowerTypeDeclaration(code: string, node: RawNode): TypeDeclaration {
  const word = field(node, 'declaration_kind')?.type;
  const named = field(node, 'name') ?? node;
  const parts = named.type === 'user_type' ? childrenOfType(named, 'type_identifier') : [named];
  const body = field(node, 'body');
  const aliased = node.type === 'typealias_declaration' ? after(node, '=') : undefined;
  return {
    kind: 'type',
    ...head(code, node, parts.at(-1) ?? named),
    keyword: TYPE_KEYWORDS.find((keyword) => keyword === word) ?? 'typealias',
    path: parts.map((part) => nameIn(code, part)),
    ...generics(code, node),
    // The name is respelled away before parsing, and the attribute may then start before the declaration.
    objectiveCName: /@objc\((\w+)\)[\w\s@]*$/.exec(code.slice(Math.max(0, node.start - 80), named.start))?.[1],
    inherits: (aliased ? [aliased] : childrenOfType(node, 'inheritance_specifier')).map((each) =>
      lowerType(code, each),
    ),
    members: lowerAll(code, body?.children),
    braces: spanOf(body ?? node),
  };
}

function lowerFunction(code: string, node: RawNode): FunctionDeclaration {
  const parameters: Parameter[] = [];
  node.children.forEach((part, index) => {
    if (part.type === 'parameter') parameters.push(lowerParameter(code, part, node.children, index));
  });
  const [result, body] = [after(node, '->'), field(node, 'body')];
  return {
    kind: 'function',
    ...head(code, node, field(node, 'name') ?? node),
    ...generics(code, node),
    hasEffects: node.children.some(({ type }) => ['?', 'bang', 'throws', 'async'].includes(type)),
    parameters,
    type: result && lowerType(code, result),
    body: lowerBlock(code, body),
    braces: body && spanOf(body),
  };
}

function lowerParameter(code: string, node: RawNode, siblings: readonly RawNode[], index: number): Parameter {
  const name = field(node, 'name') ?? node;
  const label = nameIn(code, field(node, 'external_name') ?? name);
  const type = node.children.findLast(({ field }) => field === 'name' || field === 'type');
  const before = siblings[index - 1];
  const fallback = siblings[index + 1]?.type === '=' ? siblings[index + 2] : undefined;
  return {
    ...spanOf(node),
    label: label === '_' ? undefined : label,
    name: nameIn(code, name),
    type: type && type !== name ? lowerType(code, type) : undefined,
    attributes: before?.type === 'attribute' ? [lowerAttribute(code, before).name] : [],
    hasDefault: fallback !== undefined,
    defaultValue: fallback && lower(code, fallback),
  };
}

/** `var a = 1, b = 2` gives two declarations. */
function lowerVariables(code: string, node: RawNode): Node[] {
  const bindings: RawNode[] = [];
  for (const part of node.children) {
    if (part.type === 'pattern') bindings.push({ ...part, children: [] });
    bindings.at(-1)?.children.push(part);
  }
  const constant = child(child(node, 'value_binding_pattern'), 'let') !== undefined;
  return bindings.map((binding, index): VariableDeclaration => {
    const name = field(binding.children[0], 'bound_identifier') ?? binding;
    const [type, value] = [child(binding, 'type_annotation'), after(binding, '=')];
    const [computed, observed] = [child(binding, 'computed_property'), child(binding, 'willset_didset_block')];
    const accessors = [...childrenOfType(computed, 'computed_setter'), ...(observed?.children ?? [])];
    const [braces, didSet] = [computed ?? observed, child(observed, 'didset_clause')];
    return {
      kind: 'variable',
      ...head(code, node, name),
      ...(index > 0 && { start: binding.start, attributes: [] }),
      end: bindings[index + 1]?.start ?? node.end,
      constant,
      isListed: bindings.length > 1,
      didSet: didSet && { start: (child(didSet, '{') ?? didSet).start, end: didSet.end },
      type: type?.children[1] && lowerType(code, { ...type, start: type.children[1].start }),
      value: value && lower(code, value),
      getter: computed && lowerBlock(code, child(computed, 'computed_getter') ?? computed),
      observers: accessors.flatMap((accessor) => lowerBlock(code, accessor)),
      braces: braces && spanOf(braces),
    };
  });
}
