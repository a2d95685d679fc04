import { uiKitAnswers } from '../../flow/answers';
import { PROPERTY_FACTS, type ScreenProperty } from '../../flow/screen-property';
import type { Program } from '../../program/program';
import { allMembers } from '../../program/types';
import { placeOf } from '../../swift/place';
import type { Node, TypeDeclaration, VariableDeclaration } from '../../swift/syntax';
import { fileOf, soleResult } from '../../swift/walk';
import { capitalised } from '../../text/prose';
import { Refusal } from '../../text/refusal';
import type { Plan } from '../plan';
import { codeOf, replace } from '../swift-edits';
import { freeName } from '../templates/requests';

/** What a controller answers today, which stays in force while no view asks. */
export interface OwnAnswer {
  readonly override: VariableDeclaration;
  /** Undefined where the override is more than one short expression. */
  readonly value: Node | undefined;
  /** Swift that gives the answer once the override has made room. */
  readonly code: string;
}

/** What goes into the class. Everything is collected first, since edits at one brace must be one edit. */
export interface Additions {
  readonly properties: string[];
  readonly methods: string[];
}

export function ownAnswerOf(
  program: Program,
  controller: TypeDeclaration,
  property: ScreenProperty,
): OwnAnswer | undefined {
  const override = uiKitAnswers(program, property).find(
    ({ kind, owner }) => kind === 'override' && owner === controller,
  )?.node;
  if (override?.kind !== 'variable') return undefined;
  const { name, getter, observers } = override;
  if (!getter || observers.length > 0 || fileOf(override) !== fileOf(controller)) {
    throw new Refusal(
      `${controller.name} has a ${name} that can be set, or that is in another file (${placeOf(override, 'path')}). Listen for the key with onPreferenceChange, use what it hears in that override, and call ${PROPERTY_FACTS[property].updateCall}() when it changes.`,
    );
  }
  const result = soleResult(getter);
  const isShort =
    result && result.kind !== 'choice' && !/[\r\n]|#if|\/[/*]/.test(codeOf(result)) && !hasAsides(override);
  if (isShort) return { override, value: result, code: codeOf(result) };
  const takenNames = allMembers(program, controller).map((member) => member.name);
  return { override, value: undefined, code: freeName(`own${capitalised(name)}`, takenNames) };
}

/** Comments and other platforms' branches, which replacing the override would lose. */
function hasAsides(override: VariableDeclaration): boolean {
  return /#if\b|\/[/*]/.test(codeOf(override));
}

/** A short old override gives way to the new one. A longer one stays where it is, as a private property. */
export function placeOverride(
  plan: Plan,
  controller: TypeDeclaration,
  code: string,
  old: OwnAnswer | undefined,
  additions: Additions,
): void {
  const isPublic = controller.modifiers.some((word) => word === 'public' || word === 'open');
  const override = isPublic ? `public ${code}` : code;
  if (old?.value) return plan.edit(replace(old.override, override));
  if (old) {
    const head = { start: old.override.start, end: old.override.nameSpan.end };
    plan.edit(replace(old.override, `private var ${old.code}`, head));
  }
  additions.methods.push(override);
}
