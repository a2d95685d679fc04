import type { TypeDeclaration } from '../swift/syntax';
import type { Program } from './program';
import { lineageOf } from './types';

/** The classes directly above `type` and its superclasses whose source is not the app's. */
export function foreignSuperclasses(program: Program, type: TypeDeclaration): string[] {
  const { types } = lineageOf(program, type);
  return types
    .flatMap(({ keyword, inherits: [first] }) => (keyword === 'class' && first ? first.name : []))
    .filter((name) => !types.some((own) => own.name === name));
}

/** Whether one of the two is the other, or inherits from it. */
export function areRelated(program: Program, a: TypeDeclaration, b: TypeDeclaration): boolean {
  return lineageOf(program, a).types.includes(b) || lineageOf(program, b).types.includes(a);
}
