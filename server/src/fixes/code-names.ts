import type { TypeDeclaration } from '../swift/syntax';
import { ancestors } from '../swift/walk';

const RESERVED = new Set(
  `Any Protocol Self Type as associatedtype break case catch class continue default defer deinit do else enum extension
  fallthrough false fileprivate for func guard if import in init inout internal is let nil operator precedencegroup
  private protocol public repeat rethrows return self static struct subscript super switch throw throws true try
  typealias var where while`.split(/\s+/),
);

/** One of the app's names as generated code has to write it, in backticks if it needs them. */
export function identifier(name: string): string {
  const isRaw = /^\d|[^\w$`\u{80}-\u{10FFFF}]/u.test(name);
  return RESERVED.has(name) || (isRaw && !name.startsWith('`')) ? `\`${name}\`` : name;
}

/** The same for a type, with the types around it. */
export function typeInCode(type: TypeDeclaration): string {
  const outer = ancestors(type).filter((above) => above.kind === 'type');
  return [...outer.reverse(), type].flatMap(({ path }) => path.map(identifier)).join('.');
}
