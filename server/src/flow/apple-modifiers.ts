import type { Program } from '../program/program';
import type { Call } from '../swift/syntax';
import { isInPreview } from '../swift/walk';
import { PROPERTY_FACTS, type ScreenProperty } from './screen-property';

/** The calls of SwiftUI's own modifiers for a property, outside previews. An app's own function may have taken a name. */
export function appleModifiers(program: Program, property: ScreenProperty): Call[] {
  return PROPERTY_FACTS[property].appleModifiers
    .filter((name) => !program.mentions([name, 'function']))
    .flatMap((name) => program.calls(name))
    .filter((call) => !isInPreview(call));
}
