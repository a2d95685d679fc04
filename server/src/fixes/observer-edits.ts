import type { VariableDeclaration } from '../swift/syntax';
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
