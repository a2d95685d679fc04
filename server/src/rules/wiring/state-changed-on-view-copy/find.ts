import { matchArguments } from '../../../program/arguments';
import { constructedType, localBinding } from '../../../program/bindings';
import { isAssigned, throughConstants, variableNamedBy, withoutParentheses } from '../../../program/expressions';
import type { Program } from '../../../program/program';
import { inheritsFrom, membersNamed, nominalOf, partsOf, resolveType } from '../../../program/types';
import type { Node, Reference, TypeDeclaration, VariableDeclaration } from '../../../swift/syntax';
import {
  calleeName,
  callOf,
  descendants,
  fileOf,
  hasAttribute,
  isFilePrivate,
  isLocal,
  isReference,
  nameOf,
  type MemberDeclaration,
} from '../../../swift/walk';

/** A write to `@State` through a view value that SwiftUI never installed. */
export interface LostWrite {
  readonly delegate: TypeDeclaration;
  readonly copy: VariableDeclaration;
  readonly view: TypeDeclaration;
  /** The method that is called on the copy, or the state itself. */
  readonly access: Reference;
  readonly write: Reference;
}

const DELEGATE_BASES = ['NSObject', 'UIResponder'];
const DELEGATE_HEAD = /Delegate\b(?<=\b(?:class|struct|actor|extension)\s[^{]*)/;
const KEPT_VALUE = /\b(?:let|var)\s+(\w+)\s*[:=]\s*(UIHostingController<)?([A-Z]\w*)/g;
const COLLECTION_MUTATORS = /^(append|insert|remove\w*|popLast|sort|reverse|shuffle|updateValue)$/;

export function lostWrites(program: Program): LostWrite[] {
  if (!program.mentions(['State', 'attribute'])) return [];
  return delegatesOf(program).flatMap((delegate) => {
    const nodes = descendants(...partsOf(program, delegate));
    return nodes
      .filter((node) => node.kind === 'variable')
      .flatMap((copy) => {
        const readers = nodes.filter((node) => nameOf(node) === copy.name && node.parent?.kind === 'member');
        const source = readers.length > 0 ? originOf(program, copy) : undefined;
        const view = source && statefulViewIn(program, source);
        if (!view) return [];
        const isHosted = source.type?.name === 'UIHostingController';
        const writes = readers
          .filter((node) => variableNamedBy(program, node) === copy)
          .flatMap((node) => (!isHosted ? node : nameOf(node.parent) === 'rootView' ? (node.parent ?? []) : []))
          .flatMap(({ parent: access }) => {
            const write = access?.kind === 'member' ? writeThrough(program, view, access, new Set()) : undefined;
            return write && isReference(access) ? { delegate, copy, view, access, write } : [];
          });
        return writes.length > 0 && (isHosted || holdsOnlyNewViews(program, source, view)) ? writes : [];
      });
  });
}

/** The delegates whose file looks as if it keeps a view with state. */
function delegatesOf(program: Program): TypeDeclaration[] {
  const delegates = [...new Set(DELEGATE_BASES.flatMap((name) => program.sourcesWith(name)))]
    .filter((source) => source.matches(DELEGATE_HEAD) && keepsView(program, source.text))
    .flatMap((source) => program.parse(source)?.body ?? [])
    .filter((node) => node.kind === 'type')
    .filter(({ inherits }) => inherits.some(({ name }) => name.endsWith('Delegate')))
    .map((part) => nominalOf(program, part));
  return [...new Set(delegates)];
}

function keepsView(program: Program, text: string): boolean {
  return [...text.matchAll(KEPT_VALUE)].some(([, name, host, type]) => {
    if (!mayHaveState(program, type)) return false;
    const isBuilt = host !== undefined || new RegExp(`\\b${type}(\\(|\\??\\s*=\\s*\\.init)`).test(text);
    return isBuilt && new RegExp(`\\b${name}[?!]?\\s*\\.|\\blet\\b.*= (self\\.)?${name}\\b`).test(text);
  });
}

function mayHaveState(program: Program, typeName: string | undefined): typeName is string {
  const holders = typeName === undefined ? [] : program.sourcesWith([typeName, 'type'], ['State', 'attribute']);
  return holders.some(({ text }) => new RegExp(`\\bstruct\\s+${typeName}\\b`).test(text));
}

/** For `if let view = self.view`, the property. */
function originOf(program: Program, variable: VariableDeclaration): VariableDeclaration {
  const { value } = variable;
  const isOwn = value?.kind === 'name' || (value?.kind === 'member' && nameOf(value.base) === 'self');
  return (isLocal(variable) && variable.constant && isOwn ? variableNamedBy(program, value) : undefined) ?? variable;
}

function statefulViewIn(program: Program, variable: VariableDeclaration): TypeDeclaration | undefined {
  const { type, value } = variable;
  const name = (type?.name === 'UIHostingController' ? type.arguments[0] : type)?.name ?? calleeName(value);
  if (variable.getter || !mayHaveState(program, name)) return undefined;
  const view = resolveType(program, [name], variable);
  return view?.keyword === 'struct' && inheritsFrom(program, view, 'View') ? view : undefined;
}

/** A view that hands over `self` from its body shares its state with the copy. */
function holdsOnlyNewViews(program: Program, variable: VariableDeclaration, view: TypeDeclaration): boolean {
  const { name } = variable;
  const assignment = new RegExp(`\\b${name}\\s*=[^=]`);
  const isConfined = variable.constant || isLocal(variable) || isFilePrivate(variable);
  const files = isConfined
    ? [fileOf(variable)]
    : program
        .sourcesWith(name)
        .filter((source) => source.matches(assignment))
        .map((source) => program.parse(source));
  if (!files.every((file) => file !== undefined)) return false;
  const values = files
    .flatMap((file) => file.references.get(name) ?? [])
    .filter((target) => isAssigned(target) && (variableNamedBy(program, target) ?? variable) === variable)
    .flatMap(({ parent }) => (parent?.kind === 'assignment' ? parent.value : []))
    .concat(variable.value ?? [])
    .map((value) => throughConstants(program, value))
    .filter((value) => value.kind !== 'literal');
  return (
    values.length > 0 && values.every((value) => value.kind === 'call' && constructedType(program, value) === view)
  );
}

/** The write to the view's own `@State` that using its member `access` leads to. */
function writeThrough(
  program: Program,
  view: TypeDeclaration,
  access: Reference,
  seen: Set<MemberDeclaration>,
): Reference | undefined {
  const call = callOf(access);
  const [member, rival] = membersNamed(program, view, access.name).filter((each) =>
    each.kind === 'function' ? call && matchArguments(call, each.parameters) : !call,
  );
  if (!member || rival || seen.has(member)) return undefined;
  if (member.kind === 'variable') return hasAttribute(member, 'State') && changes(member, access) ? access : undefined;
  seen.add(member);
  for (const node of descendants(...member.body).filter(isReference)) {
    const isOwn = node.kind === 'name' ? !localBinding(node) : nameOf(node.base) === 'self';
    const write = isOwn ? writeThrough(program, view, node, seen) : undefined;
    if (write) return write;
  }
  return undefined;
}

/** Setting a property of the state's value does not count: that value may be an object, which both copies share. */
function changes({ type, value }: VariableDeclaration, reference: Node): boolean {
  if (isAssigned(reference)) return true;
  const { parent } = reference;
  const method = parent?.kind === 'member' && callOf(parent) ? parent.name : '';
  const initial = value && withoutParentheses(value);
  const isCollection = type ? type.isCollection : initial?.kind === 'collection';
  const isFlag = type ? type.name === 'Bool' : initial?.kind === 'literal';
  return (isFlag && method === 'toggle') || (isCollection && COLLECTION_MUTATORS.test(method));
}
