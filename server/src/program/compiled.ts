import type { ConditionalRegion, Node } from '../swift/syntax';
import { fileOf } from '../swift/walk';
import { contains, type Span } from '../text/location';

/** The `#if` branches around `span` that only some iOS builds compile. */
export function uncertainRegionsAt(node: Node, span: Span = node): ConditionalRegion[] {
  return fileOf(node).conditionalRegions.filter((region) => !region.certain && contains(region, span));
}

/** Whether no iOS build has one of two places without the other. A flag may never be set, so it proves nothing. */
export function areCompiledTogether(a: readonly ConditionalRegion[], b: readonly ConditionalRegion[]): boolean {
  return a.length === b.length && a.every((region) => b.includes(region));
}
