import type { Node } from '../swift/syntax';
import { calleeName, dottedPath, focusOf, nameOf, sourceOf } from '../swift/walk';

const LONGEST_LABEL = 64;

/** `.supportedOrientations(.landscape)`, on one line, with long arguments left out. */
export function labelOf({ node }: { readonly node: Node }): string {
  const dot = (node.kind === 'call' ? node.callee : node).kind === 'member' ? receiverWord(node) : '';
  const text = sourceOf(node, focusOf(node)).replace(/\s+/g, ' ').replace(/\( /g, '(').replace(/ \)/g, ')');
  if (node.kind === 'assignment') return text.length > LONGEST_LABEL ? `${nameOf(node.target) ?? 'lock'} = …` : text;
  const hasClosure = node.kind === 'call' && node.arguments.some(({ value }) => value.kind === 'closure');
  return dot + (hasClosure || text.length > LONGEST_LABEL ? `${calleeName(node) ?? text}(…)` : text);
}

/** A helper goes by its type's name, as in `AppDelegate.permit(…)`. */
function receiverWord(node: Node): string {
  const reference = node.kind === 'call' ? node.callee : node;
  const [type = ''] = (reference.kind === 'member' && dottedPath(reference.base)) || [];
  const isHelper = node.parent?.kind !== 'member' && /^[A-Z]/.test(type) && type !== 'Color';
  return `${isHelper ? dottedPath(reference)?.slice(0, -1).join('.') : ''}.`;
}
