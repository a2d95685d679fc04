import { calleeName, focusOf, sourceOf } from '../swift/walk';
import type { Use } from './screens/preference-sites';

const LONGEST_LABEL = 64;

/** `.supportedOrientations(.landscape)`, on one line, with long arguments left out. */
export function labelOf({ node }: Pick<Use, 'node'>): string {
  const dot = (node.kind === 'call' ? node.callee : node).kind === 'member' ? '.' : '';
  const text = sourceOf(node, focusOf(node)).replace(/\s+/g, ' ').replace(/\( /g, '(').replace(/ \)/g, ')');
  const hasClosure = node.kind === 'call' && node.arguments.some(({ value }) => value.kind === 'closure');
  return dot + (hasClosure || text.length > LONGEST_LABEL ? `${calleeName(node) ?? text}(…)` : text);
}
