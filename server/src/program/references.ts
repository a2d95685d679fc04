import type { Source } from '../swift/sources';
import type { FunctionDeclaration, Node, Parameter, Reference, SwiftFile, TypeDeclaration } from '../swift/syntax';
import {
  callOf,
  enclosingMember,
  fileOf,
  hasAttribute,
  isFilePrivate,
  isLocal,
  type MemberDeclaration,
} from '../swift/walk';
import { mayBeFunction } from './arguments';
import { extendsForeignType, localBinding, resolve } from './bindings';
import { isDispatchedTo } from './dispatch';
import { allOf, examplesOf, type DoubtOf, type Found } from './doubt';
import { isAssigned } from './expressions';
import { patternOf, remembered, type Program } from './program';
import { annotatedType, isOpenToSubclasses, lineageOf, membersNamed, ownerOf, typesInheriting } from './types';

/** A name in more files than this is common: its files are narrowed by their text before any is parsed. */
const MANY_FILES = 80;
/** Past this many, reads are not looked for, and that is a doubt. */
const MOST_FILES = 400;

interface ReadSearch {
  /** The files to look in. Undefined where there are too many. */
  readonly sources: readonly Source[] | undefined;
  /** Whether a reference by that name reads the declaration, or why that cannot be told. */
  reads(reference: Reference): boolean | DoubtOf;
}

/** Where a function or variable is read or called. */
export const readsOf = remembered((program, declaration: MemberDeclaration): Found => {
  const { name } = declaration;
  if (isLocal(declaration)) {
    const nodes = referencesWithin(enclosingMember(declaration) ?? fileOf(declaration), name);
    return {
      nodes: nodes.filter((each) => !isAssigned(each) && each.kind === 'name' && localBinding(each) === declaration),
    };
  }
  const lost: DoubtOf = { kind: 'lost-track', name, node: declaration };
  const { sources, reads } = searchFor(program, declaration);
  if (!sources) return { nodes: [], doubt: lost };
  const isPrivate = isFilePrivate(declaration);
  let doubt = isPrivate ? undefined : program.blindSpotAmong(sources, name);
  const files = isPrivate ? [fileOf(declaration)] : sources.flatMap((source) => program.parse(source) ?? []);
  const nodes = files
    .flatMap((file) => namesakesIn(file, name))
    .filter((reference) => {
      const answer = reads(reference);
      if (typeof answer === 'object') doubt ??= answer;
      return answer === true;
    });
  // A framework calls an override or a protocol's requirement, and what it does with the result cannot be seen.
  const owner = ownerOf(program, declaration);
  const isCalledFromOutside =
    declaration.modifiers.includes('override') ||
    isCalledByRuntime(declaration) ||
    (!isViewStruct(program, owner) && conformsOutside(program, owner));
  const isLost = nodes.length === 0 && isCalledFromOutside && (!isPrivate || isCalledByRuntime(declaration));
  return { nodes, doubt: doubt ?? (isLost ? lost : undefined) };
});

/** The same one by one, its own file's first, for whoever may stop early. Each doubt comes as an undefined. */
export function* readsInTurn(program: Program, declaration: MemberDeclaration): Generator<Node | undefined> {
  if (isLocal(declaration)) return yield* examplesOf(readsOf(program, declaration));
  const { sources, reads } = searchFor(program, declaration);
  for (const file of sources ? program.filesInTurn(fileOf(declaration), sources) : []) {
    for (const reference of file.referencesInTurn(declaration.name)) {
      const answer = !isAssigned(reference) && reads(reference);
      if (answer) yield answer === true ? reference : undefined;
    }
  }
  if (!allOf(readsOf(program, declaration))) yield undefined;
}

function namesakesIn(file: SwiftFile, name: string): Reference[] {
  return (file.references.get(name) ?? []).filter((each) => !isAssigned(each));
}

function referencesWithin(scope: Node, name: string): Reference[] {
  return fileOf(scope).referencesWhere(name, (offset) => scope.start <= offset && offset < scope.end);
}

function isViewStruct(program: Program, type: TypeDeclaration | undefined): boolean {
  return type?.keyword === 'struct' && isView(program, type);
}

const searchFor = remembered((program, declaration: MemberDeclaration): ReadSearch => {
  const { name } = declaration;
  const owner = ownerOf(program, declaration);
  // A view's helpers are used by the view itself, or through its name; `model.player` is something else.
  const isViewHelper = isViewStruct(program, owner);
  const lost: DoubtOf = { kind: 'lost-track', name, node: declaration };
  const narrowing = owner && isViewHelper && !isRequirement(program, owner, name) ? [owner.name] : [];
  const holders = isFilePrivate(declaration) ? [] : program.sourcesWith(name, ...narrowing);
  const sources = holders.length > MANY_FILES ? holders.filter(mayRead(program, declaration, owner)) : holders;
  const reads = (reference: Reference): boolean | DoubtOf => {
    if (isInstanceProperty(declaration) && isImplicitMember(reference)) return false;
    const meant = resolve(program, reference);
    if (meant.exact)
      return meant.declarations.some((each) => each === declaration || isDispatchedTo(program, each, declaration));
    if (isViewHelper || !owner) return false;
    // `controller.view` is a property of someone else's, and no method that is handed on.
    const isProperty =
      reference.parent?.kind === 'member' ||
      owner.keyword === 'extension' ||
      program.framework.properties.includes(name);
    if (declaration.kind === 'function' && !callOf(reference) && isProperty) return false;
    if (meant.has(declaration) && areAlike(program, meant)) return true;
    const mayBe = meant.has(declaration) || (declaration.kind === 'variable' && meant.isEmpty);
    return mayBe && { ...lost, node: reference };
  };
  // Each call of a modifier may be a request, so there are never too many.
  return { sources: sources.length > MOST_FILES && owner?.keyword !== 'extension' ? undefined : sources, reads };
});

/** `.all`, which is a case or a static member, and not the key path `\.all`. */
function isImplicitMember(reference: Reference): boolean {
  const { text } = fileOf(reference);
  return (
    reference.kind === 'member' && !reference.base && !text.slice(reference.start - 1, reference.end).includes('\\')
  );
}

function isInstanceProperty({ kind, modifiers }: MemberDeclaration): boolean {
  return kind === 'variable' && !modifiers.some((word) => word === 'static' || word === 'class');
}

/** Not the dot of `case .content` or `state = .content`, before which no value can stand. */
const DOT_AFTER_BASE = '\\.(?<!(?:[(,:=[]| \\?|(?<![.\\w])(?:case|return)) *\\.)';

/** A test for text in which a declaration with a common name may be used. */
function mayRead(
  program: Program,
  declaration: MemberDeclaration,
  owner?: TypeDeclaration,
): (source: Source) => boolean {
  const name = patternOf(declaration.name);
  const ownerName = owner?.keyword === 'extension' ? `extension ${owner.name}` : (owner?.name ?? '');
  const dot = isInstanceProperty(declaration) ? DOT_AFTER_BASE : '\\.';
  const used = new RegExp(declaration.kind === 'function' ? `(?<!\\w)${name}\\s*[(<{]` : `${dot}${name}(?! += )`);
  const handedOn = program.framework.properties.includes(declaration.name)
    ? undefined
    : new RegExp(`${dot}${name}\\s*[,)]`);
  // A trailing closure drops its label.
  const parameters = declaration.kind === 'function' ? declaration.parameters : [];
  const labels = parameters.flatMap((each) => (each.hasDefault || mayBeFunction(each) ? [] : (each.label ?? [])));
  return (source) =>
    source.matches(ownerName) ||
    (!!handedOn && source.matches(handedOn)) ||
    (source.matches(used) && labels.every((label) => source.matches(label)));
}

function isRequirement(program: Program, type: TypeDeclaration, name: string): boolean {
  return lineageOf(program, type).types.some(
    (each) =>
      each.keyword === 'protocol' &&
      fileOf(each)
        .declaredIn(each, name)
        .some(({ kind }) => kind !== 'type'),
  );
}

/** By a storyboard, or from Objective-C. */
function isCalledByRuntime(declaration: MemberDeclaration): boolean {
  const { parent } = declaration;
  const isExposed =
    parent?.kind === 'type' && hasAttribute(parent, 'objcMembers', ...(parent.keyword === 'extension' ? ['objc'] : []));
  return isExposed || hasAttribute(declaration, 'objc', 'IBSegueAction');
}

/** Overloads on one type, or on Apple's types, lead the same way; namesakes on several of the app's do not. */
export function areAlike(program: Program, declarations: Iterable<MemberDeclaration>): boolean {
  const owners = new Set<TypeDeclaration | undefined>();
  for (const each of declarations) {
    if (owners.add(extendsForeignType(program, each.parent) ? undefined : ownerOf(program, each)).size > 1) break;
  }
  return owners.size === 1;
}

function conformsOutside(program: Program, type: TypeDeclaration | undefined): boolean {
  if (!type || type.keyword === 'extension') return false;
  const { types, names } = lineageOf(program, type);
  return names.size >= types.length;
}

export function isView(program: Program, type: TypeDeclaration): boolean {
  return program.framework.viewMembers.some((name) => membersNamed(program, type, name).length > 0);
}

export function readsOfParameter(owner: FunctionDeclaration, parameter: Parameter): Node[] {
  return referencesWithin(owner, parameter.name).filter((reference) => {
    const binding = reference.kind === 'name' ? localBinding(reference) : undefined;
    return binding?.kind === 'parameter' && binding.parameter === parameter;
  });
}

export function subclassesOf(program: Program, type: TypeDeclaration): TypeDeclaration[] {
  if (!isOpenToSubclasses(type)) return [];
  return typesInheriting(program, type.name).filter(
    (each) => annotatedType(program, each.inherits[0], each.parent ?? each) === type,
  );
}
