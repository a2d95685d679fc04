import type { App } from '../../../fixes/app';
import type { FixOutcome } from '../../../fixes/fix';
import { planFix } from '../../../fixes/plan';
import { replace } from '../../../fixes/swift-edits';
import { placeOf } from '../../../swift/place';
import type { Node } from '../../../swift/syntax';
import { callOf, descendants, enclosingMember, fileOf, sourceOf } from '../../../swift/walk';
import { Refusal } from '../../../text/refusal';
import type { NilWindow } from './find';

export function askGivenWindow(app: App, { method: { node: method }, reads }: NilWindow): FixOutcome {
  return planFix(app, { title: 'Use the window that UIKit passes in', safety: 'unsafe' }, (plan) => {
    const parameter = method.parameters.at(-1);
    const isShadowed = descendants(...method.body).some(
      (node) => node.kind === 'variable' && node.name === parameter?.name,
    );
    if (!parameter || parameter.name === '_' || isShadowed || !parameter.type?.optionalMark)
      throw new Refusal(
        "The method's own window has no name to use here. Name it, and read it in place of the delegate's.",
      );
    for (const read of reads) {
      const { text } = fileOf(read);
      const isChained = read.parent?.kind === 'member';
      const isForced = text[read.end] === '!' || (isChained && text[read.end] === '.');
      const fits = isForced ? isChained && staysOptional(read) : isChained || read.parent?.kind === 'variable';
      if (enclosingMember(read) !== method || !fits)
        throw new Refusal(
          `${sourceOf(read)} (${placeOf(read, 'path')}) cannot simply be swapped. Use the method's own window there, and allow for nil.`,
        );
      const end = read.end + Number(text[read.end] === '!');
      plan.edit(replace(read, parameter.name + (isForced ? '?' : ''), { start: read.start, end }));
    }
  });
}

/** Whether the chain that starts at `read` is optional already, so that one more `?` keeps its type. */
function staysOptional(read: Node): boolean {
  let chain = read;
  while (chain.parent && (chain.parent.kind === 'member' || callOf(chain))) chain = chain.parent;
  const links = sourceOf(read, { start: read.end, end: chain.end });
  if (links.slice(1).includes('!')) return false;
  const { parent } = chain;
  return (
    links.includes('?.') ||
    (parent?.kind === 'cast' && parent.operator === 'as?') ||
    (parent?.kind === 'variable' && parent.parent?.kind === 'choice')
  );
}
