import { constructedType, resolve } from '../../program/bindings';
import type { DoubtOf, Found } from '../../program/doubt';
import { expectedType, namesType } from '../../program/expected-types';
import { mentionsOf } from '../../program/mentions';
import { patternOf, remembered, type Program } from '../../program/program';
import { readsOf, readsOfParameter } from '../../program/references';
import { caseNamed, lineageOf, membersNamed, ownerOf } from '../../program/types';
import type { Call, Closure, Node, TypeDeclaration, TypeName } from '../../swift/syntax';
import { ancestors, calleeName, callOf, descendants, fileOf, isReference } from '../../swift/walk';
import { readsOfItem } from './steps-of-collections';

/** Members of an optional, a binding or a collection whose result still holds the values. */
const KEEPING = /^(self|init|allCases|first|last|wrappedValue|filter|sorted|reversed|prefix|suffix|drop\w+|popLast)$/;
const INERT_MEMBERS = /^(append|insert|remove\w*|count|isEmpty|indices|contains|\w*[iI]ndex|rawValue|hashValue|id)$/;
/** SwiftUI's arguments that take a value as data. */
const DATA_LABELS = ['value', 'path', 'selection', 'tag', 'of', 'id', 'initialValue', 'wrappedValue'];
const INERT_CALLS = /^(append|insert|contains|tag|id|print|constant|\w*[iI]ndex)$/;
const HOLDERS = 'Binding|State|Published|Optional|Array|Set';

/**
 * Where the values of an enum that is a view are shown. A bare `.case` names no type, so the search starts from what is
 * declared to hold one, and leaves out each use as mere data.
 */
export const showingsOf = remembered((program, type: TypeDeclaration): Found => {
  const { nodes: mentions, doubt: inMentions } = mentionsOf(program, type);
  const lost: DoubtOf = { kind: 'lost-track', name: type.name, node: type };
  let doubt = inMentions ?? (isGivenToGenericCode(program, type) ? lost : undefined);
  const holds = (written: TypeName | undefined): boolean => namesType(written, type.name);
  const values = new Set<Node>();
  const add = (nodes: readonly Node[]): void => nodes.forEach((node) => values.add(node));
  const addReads = (holder: Node): void => {
    if (holder.kind !== 'function' && holder.kind !== 'variable') return;
    const { nodes: reads, doubt: inReads } = readsOf(program, holder);
    doubt ??= reads.length > 0 || holder.kind === 'variable' ? inReads : undefined;
    add(reads.map((read) => callOf(read) ?? read));
    const projections = fileOf(holder).references.get(`$${holder.name}`) ?? [];
    add(projections.filter((each) => ownerOf(program, each) === ownerOf(program, holder)));
  };

  add(mentions);
  for (const node of descendants(...program.filesWith(type.name))) {
    if ((node.kind === 'function' || node.kind === 'variable') && holds(node.type)) addReads(node);
    if (node.kind === 'function')
      add(node.parameters.flatMap((each) => (holds(each.type) ? readsOfParameter(node, each) : [])));
    if (node.kind === 'closure' && node.annotations?.some(([, written]) => holds(written))) add(readsOfItem(node));
    // The value of another enum's case comes out through a pattern, which is not followed.
    if (node.kind === 'opaque' && node.cases?.some(({ payload }) => payload.some(holds))) doubt ??= lost;
    if (node.kind === 'name' && node.name === 'self' && ownerOf(program, node) === type) values.add(node);
  }

  const nodes: Node[] = [];
  for (const value of values) {
    const { parent } = value;
    if (parent?.kind === 'member') {
      const access = callOf(parent) ?? parent;
      const closure = access.kind === 'call' ? closureOf(access) : undefined;
      if (closure && /^(map|compactMap|forEach)$/.test(parent.name)) add(readsOfItem(closure));
      else if (KEEPING.test(parent.name) || caseNamed(type, parent.name)) values.add(access);
      else if (parent.name === 'body' || !isOwnOrInert(program, type, parent.name)) nodes.push(value);
    } else if (parent?.kind === 'call') {
      const closure = closureOf(parent);
      const source = program.framework.feeds(parent)?.source;
      if (parent.callee === value) values.add(parent);
      else if (closure && (source === value || source?.parent === value)) add(readsOfItem(closure));
      else if (!isData(program, parent, value) && !holds(expectedType(program, value)?.type)) nodes.push(value);
    } else if (parent?.kind === 'variable' && parent.value === value) {
      if (!holds(parent.type)) addReads(parent);
    } else if (parent?.kind === 'collection' || (parent?.kind === 'opaque' && parent.type === 'subscript')) {
      values.add(parent);
    } else if (parent?.kind === 'operation') {
      if (['??', '?:', '+'].includes(parent.operator)) values.add(parent);
    } else if (parent?.kind === 'assignment') {
      const [holder] = isReference(parent.target) ? resolve(program, parent.target).declarations : [];
      if (parent.value === value && holder?.type && !holds(holder.type)) nodes.push(value);
    } else if (parent?.kind !== 'choice' && !holds(resultTypeAround(value))) {
      nodes.push(value);
    }
  }
  return { nodes, doubt: doubt ?? (nodes.length === 0 ? lost : undefined) };
});

function isGivenToGenericCode(program: Program, type: TypeDeclaration): boolean {
  const name = `(?:\\w+\\.)*${patternOf(type.name)}(?!\\.)`;
  const given = new RegExp(`(?:(?<!\\b(?:${HOLDERS}))<(?:[^<>\\n]*,)?|typealias\\s[^=]*=)\\s*${name}`);
  const isRequired = lineageOf(program, type).types.length > 1;
  return isRequired || program.sourcesWith(type.name).some((source) => source.matches(given));
}

/** Any other member is a modifier. */
function isOwnOrInert(program: Program, type: TypeDeclaration, name: string): boolean {
  const isOwn = membersNamed(program, type, name).some((member) => ownerOf(program, member) === type);
  return isOwn || INERT_MEMBERS.test(name);
}

function isData(program: Program, call: Call, value: Node): boolean {
  const label = call.arguments.find((argument) => argument.value === value)?.label ?? '';
  if (constructedType(program, call)) return false;
  return DATA_LABELS.includes(label) || INERT_CALLS.test(calleeName(call) ?? '');
}

function closureOf(call: Call): Closure | undefined {
  const closures = call.arguments.filter(({ label }) => label !== 'onDismiss').map(({ value }) => value);
  return closures.findLast((value) => value.kind === 'closure');
}

function resultTypeAround(node: Node): TypeName | undefined {
  const holder = ancestors(node).find(({ kind }) => kind === 'function' || kind === 'variable' || kind === 'closure');
  return holder?.kind === 'function' || holder?.kind === 'variable' ? holder.type : undefined;
}
