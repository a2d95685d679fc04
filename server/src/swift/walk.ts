import { locate, type Location, type Span } from '../text/location';
import { kept } from '../text/memo';
import type {
  Argument,
  Call,
  Declaration,
  FunctionDeclaration,
  Node,
  Reference,
  SwiftFile,
  TypeDeclaration,
  VariableDeclaration,
} from './syntax';

export type NodeOf<Kind extends Node['kind']> = Extract<Node, { kind: Kind }>;
export type MemberDeclaration = FunctionDeclaration | VariableDeclaration;

export function childrenOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case 'file':
    case 'closure':
    case 'branch':
      return node.body;
    case 'type':
      return [...attributeValues(node), ...node.members];
    case 'function':
      return [...node.parameters.flatMap(({ defaultValue }) => defaultValue ?? []), ...node.body];
    case 'variable':
      return [...attributeValues(node), ...(node.value ? [node.value] : []), ...(node.getter ?? []), ...node.observers];
    case 'member':
      return node.base ? [node.base] : [];
    case 'call':
      return [node.callee, ...node.arguments.map(({ value }) => value)];
    case 'collection':
      return node.items;
    case 'operation':
      return node.operands;
    case 'cast':
    case 'return':
      return node.value ? [node.value] : [];
    case 'assignment':
      return [node.target, node.value];
    case 'opaque':
      return node.children;
    case 'choice':
      return [...node.conditions, ...node.branches];
    case 'name':
    case 'literal':
      return [];
  }
}

function attributeValues({ attributes }: Declaration): Node[] {
  return attributes.flatMap((attribute) => attribute.arguments.map(({ value }) => value));
}

/** `roots` and all below them, each before its children. */
export function descendants(...roots: readonly Node[]): Node[] {
  const found: Node[] = [];
  const visit = (node: Node): void => {
    found.push(node);
    childrenOf(node).forEach(visit);
  };
  roots.forEach(visit);
  return found;
}

/** Nearest first, without `node` itself. */
export function ancestors(node: Node): Node[] {
  const found: Node[] = [];
  for (let above = node.parent; above; above = above.parent) found.push(above);
  return found;
}

export function enclosing<Kind extends Node['kind']>(node: Node, kind: Kind): NodeOf<Kind> | undefined {
  let above = node.parent;
  while (above && above.kind !== kind) above = above.parent;
  return above as NodeOf<Kind> | undefined;
}

/** The function or property of a type or file that holds `node`; locals do not count. */
export function enclosingMember(node: Node): MemberDeclaration | undefined {
  for (let above: Node | undefined = node; above && above.kind !== 'type'; above = above.parent) {
    if ((above.kind === 'function' || above.kind === 'variable') && !isLocal(above)) return above;
  }
  return undefined;
}

export function isLocal({ parent }: Declaration): boolean {
  return parent?.kind !== 'type' && parent?.kind !== 'file';
}

export function fileOf(node: Node): SwiftFile {
  const file = node.kind === 'file' ? node : enclosing(node, 'file');
  if (!file) throw new Error('a syntax node has no file');
  return file;
}

export function sourceOf(node: Node, span: Span = node): string {
  return fileOf(node).text.slice(span.start, span.end);
}

export function locationOf(node: Node, span: Span = node): Location {
  return locate(fileOf(node).path, span);
}

/** A declaration's name; a call's name and arguments, without the chain before it; any other node whole. */
export function focusOf(node: Node): Location {
  if (node.kind === 'call' && node.callee.kind === 'member') {
    return locationOf(node, { start: node.callee.nameSpan.start, end: node.end });
  }
  return locationOf(node, 'nameSpan' in node ? node.nameSpan : node);
}

/** The name alone, which suits a call whose closures run over many lines. */
export function nameLocation(node: Node): Location {
  return focusOf(node.kind === 'call' ? node.callee : node);
}

export function isReference(node: Node | undefined): node is Reference {
  return node?.kind === 'name' || node?.kind === 'member';
}

export function nameOf(node: Node | undefined): string | undefined {
  return isReference(node) ? node.name : undefined;
}

export function calleeName(node: Node | undefined): string | undefined {
  return node?.kind === 'call' ? nameOf(node.callee) : undefined;
}

export function receiverOf({ callee }: Call): Node | undefined {
  return callee.kind === 'member' ? callee.base : undefined;
}

/** `Text` for `Text(title).bold()`. */
export function chainHead(node: Node): Node {
  const inner = node.kind === 'call' ? node.callee : node.kind === 'member' ? node.base : undefined;
  return inner ? chainHead(inner) : node;
}

/** The call of which `node` is the callee. */
export function callOf(node: Node): Call | undefined {
  return node.parent?.kind === 'call' && node.parent.callee === node ? node.parent : undefined;
}

export function argumentLabelled(call: { readonly arguments: readonly Argument[] }, label: string): Node | undefined {
  return call.arguments.find((argument) => argument.label === label)?.value;
}

/** `['A', 'B']` for `A.B`; undefined for anything but names joined by dots. */
export function dottedPath(node: Node | undefined): string[] | undefined {
  if (node?.kind === 'name') return [node.name];
  const base = node?.kind === 'member' ? dottedPath(node.base) : undefined;
  return base && node?.kind === 'member' ? [...base, node.name] : undefined;
}

/** `A.B` of `A.B.self`. */
export function metatypeBase(node: Node | undefined): Node | undefined {
  return node?.kind === 'member' && node.name === 'self' ? node.base : undefined;
}

export function hasAttribute({ attributes }: Declaration, ...names: readonly string[]): boolean {
  return attributes.some(({ name }) => names.includes(name));
}

export function isFilePrivate(declaration: Declaration): boolean {
  const hides = ({ modifiers }: Declaration): boolean => modifiers.some((word) => /^(file)?private$/.test(word));
  return hides(declaration) || (declaration.parent?.kind === 'type' && isFilePrivate(declaration.parent));
}

export function statementsOf(declaration: MemberDeclaration): readonly Node[] {
  if (declaration.kind === 'function') return declaration.body;
  return declaration.getter ?? (declaration.value ? [declaration.value] : []);
}

/** The value of a body that is one expression or one `return`. */
export function soleResult(statements: readonly Node[]): Node | undefined {
  const [only] = statements;
  if (statements.length !== 1) return undefined;
  return only?.kind === 'return' ? only.value : only;
}

export function ownMembers(type: TypeDeclaration): MemberDeclaration[] {
  return type.members.filter((member) => member.kind === 'function' || member.kind === 'variable');
}

/** Whether the grammar stumbled inside the function or property that holds `node`. */
export function isDamaged(node: Node): boolean {
  return damageNear(node) !== undefined;
}

/** The narrowest syntax error in the function or property that holds `node`. */
export function damageNear(node: Node): Node | undefined {
  const around = enclosingMember(node) ?? node;
  return kept(damageByNode, around, () => narrowestDamage(fileOf(around), fileOf(around).damageAt(around)));
}

const damageByNode = new WeakMap<Node, Node | undefined>();

/** As a node, so that a message can point at it. */
export function narrowestDamage(file: SwiftFile, damage: readonly Span[]): Node | undefined {
  const [span] = [...damage].sort((a, b) => a.end - a.start - (b.end - b.start));
  return span && { kind: 'opaque', type: 'ERROR', start: span.start, end: span.end, children: [], parent: file };
}

export function isInPreview(node: Node): boolean {
  return ancestors(node).some(
    (above) =>
      calleeName(above) === '#Preview' ||
      (above.kind === 'type' && above.inherits.some(({ name }) => name === 'PreviewProvider')),
  );
}
