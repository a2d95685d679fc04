import type { Node } from '../../../swift/syntax';
import { ancestors, calleeName, descendants, isReference, nameOf } from '../../../swift/walk';
import { PROPERTY_FACTS } from '../../screen-property';
import type { Use } from '../../screens/preference-sites';
import type { Scope } from '../../screens/route-finder';

/**
 * Where a modifier also acts on its request by other means than the key: it applies SwiftUI's own modifier, or hands the
 * value to other code. `requests` are the places in it that set the key.
 */
export function sideChannelIn(
  scope: Scope,
  { node, property, value }: Use,
  requests: readonly Node[],
): Node | undefined {
  const { appleModifiers } = PROPERTY_FACTS[property];
  const asked = isReference(value) && (value.kind === 'name' || nameOf(value.base) === 'self') ? value.name : undefined;
  const isSpentElsewhere = (read: Node): boolean => {
    const holder = ancestors(read).find((above) => above.kind === 'assignment' || above.kind === 'call');
    if (!holder || requests.includes(holder) || holder === node) return false;
    // An initialiser only stores what it is given.
    if (holder.kind === 'assignment') return holder.value === read && !ancestors(holder).some(isInitialiser);
    const name = calleeName(holder) ?? '';
    const isArgument = holder.arguments.some((argument) => argument.value === read);
    return isArgument && !INERT_CALLS.includes(name);
  };
  return descendants(scope).find((each) =>
    each.kind === 'call'
      ? appleModifiers.includes(calleeName(each) ?? '')
      : asked !== undefined && nameOf(each) === asked && isSpentElsewhere(each),
  );
}

const INERT_CALLS = ['print', 'debugPrint', 'id', 'animation', 'preference'];

function isInitialiser(node: Node): boolean {
  return node.kind === 'function' && node.name === 'init';
}
