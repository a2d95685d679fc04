import type { Found } from '../../program/doubt';
import { constructionsOf } from '../../program/mentions';
import { readsOf, subclassesOf } from '../../program/references';
import { lineageOf, ownerOf } from '../../program/types';
import type { Node, TypeDeclaration } from '../../swift/syntax';
import {
  enclosingMember,
  fileOf,
  isFilePrivate,
  isInPreview,
  isLocal,
  sourceOf,
  type MemberDeclaration,
} from '../../swift/walk';
import { passageThroughRoute } from './containers';
import type { RouteHop } from './route';
import { ending, lostIn, onTo, unknown, type RouteSearch } from './route-finder';
import type { Cargo, Step } from './route-table';

/** Members whose result a framework takes and shows in the type's place. */
const BODIES = new Set(['body', 'makeUIViewController']);
/** The same, but where and how often is the framework's choice. */
const CALLED_BY_FRAMEWORKS = new Set(['makeBody', 'makeUIView']);

export function stepsFromMember(search: RouteSearch, declaration: MemberDeclaration, cargo: Cargo): Step[] {
  const { program, scope } = search;
  if (declaration === scope) return [ending({ kind: 'returned' })];
  if (isLocal(declaration)) return stepsTo(readsOf(program, declaration), cargo);
  if (scope && !isInScope(search, declaration)) return [ending(lostIn(declaration))];
  const owner = ownerOf(program, declaration);
  if (CALLED_BY_FRAMEWORKS.has(declaration.name)) return [ending(lostIn(declaration))];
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
  const reads = readsOf(program, declaration);
  if (!scope) return stepsTo(reads, cargo);
  // What another type reads from this one leaves the scope by a way that its caller does not see.
  const outside = reads.nodes.find((read) => !isInScope(search, read) && !isInPreview(read));
  const nodes = reads.nodes.filter((read) => isInScope(search, read));
  return [...stepsTo({ ...reads, nodes }, cargo), ...(outside ? [ending(lostIn(outside))] : [])];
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
  const constructions = constructionsOf(program, type);
  const initial = program.target.info?.storyboard?.initialController;
  const others = [
    ...subclasses,
    ...(initial?.className === type.name ? [ending({ kind: 'storyboard', location: initial.location })] : []),
  ];
  const isBuiltOnlyThere = others.length > 0 && constructions.nodes.length === 0 && !constructions.doubt;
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
