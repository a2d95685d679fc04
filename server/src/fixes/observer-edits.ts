import type { VariableDeclaration } from '../swift/syntax';
import { calleeName, hasAttribute } from '../swift/walk';
import { addToBlock, replace, type FileEdit } from './swift-edits';
import { indented } from './template';

/** Runs `code` whenever a stored property is set, in the `didSet` that it has or in a new one. */
export function observe(property: VariableDeclaration, code: string): FileEdit[] {
  const { braces, didSet, end } = property;
  const observer = code.includes('\n') ? `didSet {\n${indented(code)}\n}` : `didSet { ${code} }`;
  if (!braces) {
    const edit = replace(property, `{\n${indented(observer)}\n}`, { start: property.nameSpan.start, end });
    return [{ ...edit, start: end, text: ` ${edit.text}` }];
  }
  if (!didSet) return addToBlock(property, braces, 'end', observer);
  // First, so that no early return skips it.
  return addToBlock({ ...property, start: didSet.start }, didSet, 'start', code);
}

/** Not a constant, a subject that is sent to, or one of several in a declaration. */
export function takesObserver(property: VariableDeclaration): boolean {
  return (
    (property.parent?.kind === 'type' || property.parent?.kind === 'file') &&
    !property.constant &&
    !property.getter &&
    !property.isListed &&
    !/Subject|Relay|Binding/.test(property.type?.name ?? calleeName(property.value) ?? '') &&
    (property.attributes.length === 0 || hasAttribute(property, 'Published', 'MainActor', 'objc', 'ObservationIgnored'))
  );
}
