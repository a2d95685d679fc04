import { asOperand } from '../../../fixes/templates/requests';
import type { Use } from '../../../flow/screens/preference-sites';
import { hopsAlong, type Route } from '../../../flow/screens/route';
import { constructionsOf } from '../../../program/mentions';
import type { Program } from '../../../program/program';
import { readsOf } from '../../../program/references';
import { placeOf } from '../../../swift/place';
import type { Call, Node } from '../../../swift/syntax';
import {
  ancestors,
  calleeName,
  dottedPath,
  enclosingMember,
  isInPreview,
  isReference,
  soleResult,
  sourceOf,
} from '../../../swift/walk';
import { Refusal } from '../../../text/refusal';
import { presentationOn } from './cut-off';

const PRESENTATIONS = ['fullScreenCover', 'sheet', 'popover'];
const DEEPEST_HELPERS = 8;

/**
 * The calls that present the use on this route: SwiftUI's own, or a wrapper of the app's that takes the same binding. A
 * request made there holds for the whole presentation, so the use must not depend on what is shown.
 */
export function presentersOn(program: Program, use: Use, route: Route): Call[] {
  const boundary = presentationOn(route, [...PRESENTATIONS, ...program.framework.presenters]);
  if (route.doubt?.node) throw partOnly(route.doubt.node);
  const hops = hopsAlong(route);
  const views = hops
    .slice(
      0,
      hops.findIndex(({ kind }) => kind === 'boundary'),
    )
    .flatMap((hop) => (hop.kind === 'view' ? hop : []));
  const presenters = [use.node, ...views.map(({ node }) => node)].flatMap((site) => search(program, site, 0));
  if (presenters.includes(boundary)) return presenters;
  // Routes through one wrapper are told apart by nothing, so a second caller could go unseen.
  const shownTwice = views.find(
    ({ type }) => constructionsOf(program, type).nodes.filter((it) => !isInPreview(it)).length > 1,
  );
  if (presenters.length > 0 && !shownTwice) return presenters;
  throw new Refusal(`The presentation at ${placeOf(boundary, 'path')} may show other content too.`);
}

/** Up to the nearest presenter, through the helpers of one view. */
function search(program: Program, site: Node, depth: number): Call[] {
  const member = enclosingMember(site);
  let below = site;
  for (const above of ancestors(site)) {
    if (above.kind === 'call' && below.kind === 'closure' && bindingOf(above)) return [above];
    if (isAlternative(above)) throw partOnly(above);
    if (above === member) break;
    below = above;
  }
  if (!member || member.name === 'body' || depth > DEEPEST_HELPERS) return [];
  return readsOf(program, member).nodes.flatMap((read) => (isInPreview(read) ? [] : search(program, read, depth + 1)));
}

/** An `if let` around all of the content shows nothing else, so it is none. */
function isAlternative(node: Node): boolean {
  if (node.kind === 'operation') return node.operator === '?:';
  if (node.kind !== 'choice') return false;
  const { parent, branches } = node;
  const isAllContent =
    parent?.kind === 'closure' &&
    parent.body.length === 1 &&
    parent.parent?.kind === 'call' &&
    bindingOf(parent.parent);
  return !isAllContent || branches.length > 1;
}

function partOnly(condition: Node): Refusal {
  return new Refusal(`The request holds for only part of what is presented (${placeOf(condition, 'path')}).`);
}

function bindingOf({ arguments: [first] }: Call): Call['arguments'][number] | undefined {
  return first?.label === 'isPresented' || first?.label === 'item' ? first : undefined;
}

/** Swift that is true for as long as `presenter` presents. */
export function isUp(program: Program, presenter: Call): string {
  const binding = bindingOf(presenter);
  const value = binding && valueOfBinding(program, binding.value);
  if (!value || /[\r\n]/.test(value))
    throw new Refusal(
      `The binding at ${placeOf(presenter, 'path')} is computed. Keep it in a property, and try again.`,
    );
  return binding.label === 'item' ? `${asOperand(value)} != nil` : value;
}

function valueOfBinding(program: Program, binding: Node): string | undefined {
  const text = sourceOf(binding);
  const path = dottedPath(binding) ?? [];
  const projection = path.findIndex((name) => /^\$\D/.test(name));
  // `$route.player` may go through a member of `Binding` or an enum's case, which the value does not have.
  if (projection >= 0 && path.slice(projection + 1).every((name) => isStoredProperty(program, name)))
    return text.replace(/\$(?=\D)/, '');
  if (binding.kind !== 'call')
    return isReference(binding) && !text.startsWith('.') ? `${text}.wrappedValue` : undefined;
  const [first] = binding.arguments;
  if (calleeName(binding) === 'constant') return first && sourceOf(first.value);
  if (!/^(Binding|init)$/.test(calleeName(binding) ?? '')) return `${text}.wrappedValue`;
  const result = first?.value.kind === 'closure' ? soleResult(first.value.body) : undefined;
  return result && result.kind !== 'choice' ? sourceOf(result) : undefined;
}

function isStoredProperty(program: Program, name: string): boolean {
  const declarations = program.declarations(name, 'variable');
  return !program.mentions([name, 'case']) && declarations.some((each) => each.kind === 'variable' && !each.getter);
}
