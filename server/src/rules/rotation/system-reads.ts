import { isSingletonProperty, type Singleton } from '../../flow/singletons';
import { extendsForeignType, resolve } from '../../program/bindings';
import { startOfChain } from '../../program/expressions';
import type { Program } from '../../program/program';
import type { Node, Reference, VariableDeclaration } from '../../swift/syntax';
import { descendants, isLocal, isReference, nameOf, statementsOf } from '../../swift/walk';
import { lineStart } from '../../text/lines';

/** A property of one of the system's singletons. */
export interface SystemValue {
  readonly type: Singleton;
  readonly property: string;
}

/** The app's names for the value, such as `screenWidth`, found from the text alone. Some may be something else. */
export function shorthandsFor(program: Program, { type, property }: SystemValue): string[] {
  const value = `\\b(?:main|current)\\.${property}\\b`;
  const declaration = new RegExp(
    `\\b(?:let|var)\\s+(\\w+)\\b(?!\\s*:\\s*some\\b)[^\\n={]*([={])\\s*[^\\n]{0,120}?${value}`,
    'g',
  );
  const names = program.sourcesWith(type, [property, 'member']).flatMap(({ text }) =>
    [...text.matchAll(declaration)].flatMap(({ 1: name = '', 2: opening, index }) => {
      const before = text.slice(lineStart(text, index), index);
      // An indented constant that is not static is a local, or belongs to one instance.
      return opening === '{' || !/^\s/.test(before) || /\bstatic\b/.test(before) ? name : [];
    }),
  );
  return [...new Set(names)];
}

/** Those of `nodes` that read the value: directly, or through one of `shorthands`. */
export function readsOfSystemValue(
  program: Program,
  value: SystemValue,
  shorthands: readonly string[],
  nodes: readonly Node[],
): Reference[] {
  const isDirect = (node: Node): boolean => isSingletonProperty(program, value.type, value.property, node);
  const standsForIt = (node: Reference): boolean => {
    const shorthand = shorthands.includes(node.name) ? sharedVariable(program, node) : undefined;
    return shorthand !== undefined && descendants(...statementsOf(shorthand)).some(isDirect);
  };
  return nodes.filter(isReference).filter((node) => isDirect(node) || standsForIt(node));
}

/** A global, a static, or a member that the app adds to one of Apple's types; and one that nothing can assign to. */
function sharedVariable(program: Program, reference: Reference): VariableDeclaration | undefined {
  const { declarations, exact } = resolve(program, reference);
  return declarations
    .filter((each) => each.kind === 'variable')
    .find((each) => {
      const { parent } = each;
      if (isLocal(each) || !(each.constant || each.getter)) return false;
      if (!extendsForeignType(program, parent))
        return exact && (parent?.kind === 'file' || each.modifiers.includes('static'));
      return exact || (parent?.kind === 'type' && nameOf(startOfChain(reference)) === parent.name);
    });
}
