import type { TypeDeclaration } from '../swift/syntax';
import type { Plan } from './plan';
import { guardedAt } from './platforms';
import { addMembers } from './swift-edits';

const LONGEST_LINE = 110;

/** `signature` is `name: Type`. */
export function overrideCode(signature: string, value: string, access = ''): string {
  const head = `override ${access}var ${signature} {`;
  return head.length + value.length < LONGEST_LINE ? `${head} ${value} }` : `${head}\n    ${value}\n}`;
}

/** An override must be as accessible as its class. */
export function addOverride(plan: Plan, owner: TypeDeclaration, signature: string, value: string): void {
  const access = owner.modifiers.find((word) => word === 'public' || word === 'open');
  const code = overrideCode(signature, value, access && `${access} `);
  plan.edit(...addMembers(owner, 'end', [guardedAt(plan.app, owner, code)]));
}
