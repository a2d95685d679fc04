import { activeAppDelegate, adaptors, entryPoint } from '../../flow/launch/entry';
import type { Program } from '../../program/program';
import { typesInheriting } from '../../program/types';
import { placeOf } from '../../swift/place';
import type { TypeDeclaration } from '../../swift/syntax';
import { fileOf } from '../../swift/walk';
import { Refusal } from '../../text/refusal';
import { swiftUIAppOf } from './swiftui-app';

/** Where the app starts, and so where the system looks for an app delegate. */
export interface Start {
  readonly entry: TypeDeclaration;
  readonly isSwiftUI: boolean;
}

export function startOf(program: Program): Start {
  const app = swiftUIAppOf(program);
  if (app) return { entry: app, isSwiftUI: true };
  const own = typesInheriting(program, 'UIApplicationDelegate').filter((each) => program.isOwn(fileOf(each).path));
  const isStartedByHand = own.length === 1 && program.mentions('UIApplicationMain');
  const entry = activeAppDelegate(program) ?? (isStartedByHand ? own[0] : entryPoint(program)?.type);
  if (!entry) throw new Refusal(`${program.target.name} has no single @main type, so there is no delegate to wire.`);
  return { entry, isSwiftUI: false };
}

/** Undefined for an `App` with no adaptor. An app has one adaptor, so its delegate is the one to extend. */
export function appDelegateOf(program: Program, { entry, isSwiftUI }: Start): TypeDeclaration | undefined {
  if (!isSwiftUI) return entry;
  const adaptor = adaptors(program).find(({ owner }) => owner === entry) ?? adaptors(program)[0];
  if (!adaptor) return undefined;
  const where = placeOf(adaptor.property, 'path');
  if (adaptor.owner !== entry)
    throw new Refusal(`The adaptor at ${where} belongs in ${entry.name}. Move it there, and try again.`);
  if (adaptor.delegate) return adaptor.delegate;
  throw new Refusal(
    `The source of the adaptor's delegate (${where}) is not here, so whether it answers already cannot be told. The snippets have the modifier and the method to add to a subclass.`,
  );
}
