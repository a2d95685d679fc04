import { adaptors, type Adaptor } from '../../flow/launch/entry';
import { allMembers, inheritsFrom, partsOf } from '../../program/types';
import type { Node, TypeDeclaration } from '../../swift/syntax';
import { descendants, hasAttribute, nameOf, sourceOf } from '../../swift/walk';
import { capitalised, listed } from '../../text/prose';
import { identifier, typeInCode } from '../code-names';
import type { Plan } from '../plan';
import { addAfter, codeOf, remove, replace } from '../swift-edits';
import { freeName } from '../templates/requests';
import type { MovableScene } from './move-blockers';

/** Longer content keeps its indentation inside a `Group`, so that the diff stays small. */
const MOST_LINES_TO_OUTDENT = 12;

/**
 * Turns the `App` into the root `View`, in place, so that its properties, `init` and modifiers stay where they are.
 * Returns the modifiers that stand in for what the adaptor put in the environment.
 */
export function turnAppIntoView(plan: Plan, type: TypeDeclaration, scene: MovableScene): string[] {
  const { program } = plan;
  const parts = partsOf(program, type);
  const { body, group, content, hasModifiers } = scene;
  // A conformance in an extension does not put the type on the main actor. The adaptor, which goes, may have done so.
  const isIsolated = hasAttribute(type, 'MainActor') || type.inherits.some(({ name }) => name === 'App');
  for (const part of parts) {
    for (const attribute of part.attributes.filter(({ name }) => name === 'main'))
      plan.edit(isIsolated || part !== type ? remove(part, attribute) : replace(part, '@MainActor', attribute));
    for (const app of part.inherits.filter(({ name }) => name === 'App'))
      plan.edit(replace(part, plan.qualified('View'), app));
  }
  for (const attribute of body.attributes.filter(({ name }) => name === 'SceneBuilder'))
    plan.edit(remove(body, attribute));
  if (body.type) plan.edit(replace(body, `some ${plan.qualified('View')}`, body.type));

  const code = descendants(...parts);
  const adaptor = adaptors(program).find(({ owner }) => owner === type);
  const [only] = content.body;
  const inside = sourceOf(content).slice(1, -1).trim();
  const isBare = only?.kind === 'call' && inside === sourceOf(only) && !hasModifiers && group.parent === body;
  if (isBare && inside.split(/\r\n|\r|\n/).length <= MOST_LINES_TO_OUTDENT && !inside.includes('"""')) {
    plan.edit(replace(group, codeOf(only)));
  } else {
    plan.edit(replace(group, `${plan.qualified('Group')} `, { start: group.start, end: content.start }));
    if (!group.arguments.at(-1)?.trailing) plan.edit(replace(group, '', { start: content.end, end: group.end }));
  }
  keepStateForTheApp(plan, type);
  return adaptor ? replaceAdaptor(plan, adaptor, code) : [];
}

/**
 * An `App` has one set of state, but a view has one for each scene, and the system may drop a scene while the app lives.
 * A static property keeps an object, and like `@StateObject` builds it no sooner than it is needed: `init` and the
 * delegate often have to run first.
 */
function keepStateForTheApp(plan: Plan, type: TypeDeclaration): void {
  const takenNames = allMembers(plan.program, type).map(({ name }) => name);
  const unshared: string[] = [];
  for (const property of type.members) {
    if (property.kind !== 'variable' || !hasAttribute(property, 'StateObject', 'State')) continue;
    const { name, value } = property;
    const isObject = hasAttribute(property, 'StateObject');
    if (isObject && value?.kind === 'call') {
      const shared = freeName(`shared${capitalised(name)}`, takenNames);
      const annotation = property.type ? `: ${property.type.text}` : '';
      plan.edit(
        replace(value, `Self.${shared}`),
        addAfter(property, `private static let ${shared}${annotation} = ${codeOf(value)}`),
      );
    } else if (!isObject || !value) {
      unshared.push(name);
    }
  }
  if (unshared.length > 0)
    plan.notes.push(
      `Each scene may now have its own ${listed(unshared)}, set afresh when the system connects the scene again.`,
    );
}

function replaceAdaptor(plan: Plan, { property, delegate }: Adaptor, code: readonly Node[]): string[] {
  if (!delegate) return [];
  const shared = `UIApplication.shared.delegate as! ${typeInCode(delegate)}`;
  const isRead =
    code.some((node) => nameOf(node) === property.name) ||
    plan.program.sourcesWith([property.name, 'member']).length > 0;
  const access = property.modifiers.map((word) => `${word} `).join('');
  plan.edit(
    isRead
      ? replace(property, `${access}var ${identifier(property.name)}: ${typeInCode(delegate)} { ${shared} }`)
      : remove(property),
  );
  if (hasAttribute(delegate, 'Observable')) return [`.environment(${shared.replace('as!', 'as?')})`];
  return inheritsFrom(plan.program, delegate, 'ObservableObject') ? [`.environmentObject(${shared})`] : [];
}
