import { resolve } from '../../program/bindings';
import { allOf, type Found } from '../../program/doubt';
import { constructionsOf } from '../../program/mentions';
import type { Program } from '../../program/program';
import { isView, readsOf, subclassesOf } from '../../program/references';
import { lineageOf, membersNamed, ownerOf, typesInheriting } from '../../program/types';
import type { Node, TypeDeclaration } from '../../swift/syntax';
import {
  enclosingMember,
  fileOf,
  isFilePrivate,
  isInPreview,
  isLocal,
  isReference,
  nameOf,
  sourceOf,
  type MemberDeclaration,
} from '../../swift/walk';
import { passageThroughRoute } from './containers';
import { showingsOf } from './enum-views';
import type { RouteHop } from './route';
import { ending, lostIn, onTo, resumeAt, unknown, type RouteSearch } from './route-finder';
import type { Cargo, Step } from './route-table';

/** Members whose result a framework takes and shows in the type's place. */
const BODIES = new Set(['body', 'makeUIViewController']);
const MOST_IMPLEMENTATIONS = 8;
/** A style's body is shown in the controls beneath the view that the style is applied to. */
const STYLE = /^(Primitive)?(Button|Label|Toggle|ProgressView|GroupBox|LabeledContent)Style$/;

export function stepsFromMember(search: RouteSearch, declaration: MemberDeclaration, cargo: Cargo): Step[] {
  const { program, scope } = search;
  if (declaration === scope) return [ending({ kind: 'returned' })];
  if (isLocal(declaration)) return stepsTo(readsOf(program, declaration), cargo);
  // A router keeps what it is given in a property, which something else shows.
  const isStored = declaration.kind === 'variable' && !declaration.getter;
  if (scope && !isInScope(search, declaration))
    return [ending(lostIn(declaration, isStored ? declaration : undefined))];
  const owner = ownerOf(program, declaration);
  if (declaration.name === 'makeUIView') return [ending(lostIn(declaration))];
  if (
    owner &&
    declaration.name === 'makeBody' &&
    declaration.kind === 'function' &&
    declaration.parameters.length > 0
  ) {
    const isShownInPlace = [...lineageOf(program, owner).names].some((name) => STYLE.test(name));
    if (isShownInPlace) return [onTo(owner, cargo)];
    if (declaration.parameters[0]?.label === 'configuration') return [ending(lostIn(declaration))];
  }
  if (owner?.keyword === 'protocol' && !scope && declaration.name === 'body') {
    const conformers = typesInheriting(program, owner.name).filter((type) =>
      membersNamed(program, type, 'body').includes(declaration),
    );
    return stepsTo({ nodes: conformers, doubt: program.blindSpot(owner.name) }, cargo);
  }
  if (owner && BODIES.has(declaration.name))
    return [cargo === 'view' ? onTo(owner, 'view') : onTo(owner, 'view', { kind: 'embedding', representable: owner })];
  for (const attribute of declaration.attributes) {
    const passage = passageThroughRoute(attribute);
    if (!owner || !passage) continue;
    const [name, node] = [sourceOf(declaration, attribute), declaration];
    const hop: RouteHop =
      passage === 'presents'
        ? { kind: 'boundary', name, node }
        : { kind: 'doubt', doubt: { kind: 'conflicting-reports', name, node } };
    return [onTo(owner, cargo, ...(passage === 'passes' ? [] : [hop]))];
  }
  const { nodes: reads, doubt } = readsOf(program, declaration);
  if (!scope) return stepsToReads(search, declaration, { nodes: reads, doubt }, cargo);
  // What another type reads from this one leaves the scope by a way that its caller does not see.
  const [outside, other] = reads.filter((read) => !isInScope(search, read) && !isInPreview(read));
  // With a second reader, which instance goes to which cannot be told.
  const exit = other || (scope.kind === 'type' && isView(program, scope)) ? undefined : outside;
  const nodes = reads.filter((read) => isInScope(search, read));
  return [...stepsTo({ nodes, doubt }, cargo), ...(outside ? [ending(lostIn(outside, exit))] : [])];
}

/** What a protocol's extension does with one view's member comes out in that view, and not in all that conform. */
function stepsToReads(
  search: RouteSearch,
  declaration: MemberDeclaration,
  { nodes, doubt }: Found,
  cargo: Cargo,
): Step[] {
  const { program } = search;
  const owner = ownerOf(program, declaration);
  const isInSharedBody = (read: Node): boolean => {
    const reader = ownerOf(program, read);
    const isOnSelf = read.kind !== 'member' || nameOf(read.base) === 'self';
    return isOnSelf && reader?.keyword === 'protocol' && reader !== owner && isView(program, reader);
  };
  const shared = nodes.filter(isInSharedBody);
  const others = withoutDispatch(program, declaration, {
    nodes: nodes.filter((read) => !shared.includes(read)),
    doubt,
  });
  if (!owner || shared.length === 0) return stepsTo(others, cargo);
  const routes = search.routesWithin(owner, declaration, cargo, () => shared);
  return [...resumeAt(owner, cargo, routes), ...stepsTo(others, cargo)];
}

/** Where many types meet one requirement, a call of it tells nothing about where this type's view is shown. */
function withoutDispatch(program: Program, declaration: MemberDeclaration, { nodes, doubt }: Found): Found {
  const { name, kind } = declaration;
  if (program.sourcesWith([name, kind]).length <= MOST_IMPLEMENTATIONS) return { nodes, doubt };
  const isDirect = (read: Node): boolean =>
    isReference(read) && resolve(program, read).declarations.includes(declaration);
  const dispatched = nodes.find((read) => !isDirect(read));
  return {
    nodes: nodes.filter(isDirect),
    doubt: doubt ?? (dispatched && { kind: 'lost-track', name, node: declaration }),
  };
}

export function stepsFromType(search: RouteSearch, type: TypeDeclaration, cargo: Cargo): Step[] {
  const { program, scope } = search;
  if (scope?.kind === 'type' && lineageOf(program, scope).types.includes(type)) return [ending({ kind: 'returned' })];
  if (scope && !isInScope(search, type)) return [ending(lostIn(type))];
  if (type.keyword === 'protocol' || type.keyword === 'extension') return [ending(lostIn(type))];
  if (isInPreview(type) || type.inherits.some(({ name }) => name === 'PreviewProvider'))
    return [ending({ kind: 'preview' })];
  const shown = (node: Node): RouteHop[] => (cargo === 'view' ? [{ kind: 'view', type, node }] : []);
  const subclasses = subclassesOf(program, type).map((subclass) => onTo(subclass, cargo));
  const constructions = type.keyword === 'enum' ? showingsOf(program, type) : constructionsOf(program, type);
  const initial = program.target.info?.storyboard?.initialController;
  const others = [
    ...subclasses,
    ...(initial?.className === type.name ? [ending({ kind: 'storyboard', location: initial.location })] : []),
  ];
  const isBuiltOnlyThere = others.length > 0 && allOf(constructions)?.length === 0;
  return [...others, ...(isBuiltOnlyThere ? [] : stepsTo(constructions, cargo, shown))];
}

function stepsTo({ nodes, doubt }: Found, cargo: Cargo, hopsAt: (node: Node) => RouteHop[] = () => []): Step[] {
  const steps = nodes.map((node) =>
    isInPreview(node) ? ending({ kind: 'preview' }) : onTo(node, cargo, ...hopsAt(node)),
  );
  if (doubt) steps.push(unknown(doubt));
  return steps.length > 0 ? steps : [ending({ kind: 'unused' })];
}

/** A type's scope takes in the private types of its file, which are there to help it. */
function isInScope({ program, scope }: RouteSearch, node: Node): boolean {
  if (scope?.kind !== 'type') return enclosingMember(node) === scope;
  const owner = ownerOf(program, node);
  const helper = node.kind === 'type' ? node : owner;
  if (helper && fileOf(helper) === fileOf(scope) && isFilePrivate(helper)) return true;
  return owner !== undefined && lineageOf(program, scope).types.includes(owner);
}
