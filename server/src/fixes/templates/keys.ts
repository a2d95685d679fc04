import { PROPERTY_FACTS, type ScreenProperty } from '../../flow/screen-property';
import { render } from '../template';
import template from './ScreenKeys.swift';
import { spelled, withAccess, type Spelling } from './spelling';

/** A preference key, the app's own or a generated one. */
export interface KeyReference {
  readonly property: ScreenProperty;
  /** As code anywhere in the module spells it, such as `Screen.OrientationKey`. */
  readonly name: string;
  /** Nil is then no request. For any other key, its `defaultValue` is. */
  readonly isOptional: boolean;
  /** Its `defaultValue` is known to be `false` or `[]`, which lets the code be shorter. */
  readonly isNeutral?: boolean;
}

export function generatedKey(property: ScreenProperty, name = PROPERTY_FACTS[property].written.key): KeyReference {
  const { isOptional } = PROPERTY_FACTS[property].written;
  return { property, name, isOptional, isNeutral: !isOptional };
}

/** Declares a `generatedKey`. */
export function keyDeclaration({ property, name }: KeyReference, isPublic = false): string {
  const names = { [PROPERTY_FACTS[property].written.key]: name };
  return withAccess(render(template, { part: `${property}-key`, names }), isPublic);
}

export interface RequestModifierOptions {
  readonly spelling?: Spelling;
  /** A modifier that holds the same request in the window. */
  readonly holder?: string;
  readonly isPublic?: boolean;
}

/** The method, for a `viewExtension`, that sets `key`. */
export function requestModifier(key: KeyReference, options: RequestModifierOptions = {}): string {
  const { valueType, written, usualModifiers } = PROPERTY_FACTS[key.property];
  const { spelling = { name: usualModifiers[0] }, holder, isPublic = false } = options;
  const code = render(template, {
    part: 'modifier',
    sections: { holder: holder !== undefined },
    names: {
      supportedOrientations: spelling.name,
      orientations: written.parameter,
      UIInterfaceOrientationMask: valueType,
      SupportedOrientationsKey: key.name,
      holdsOrientations: holder,
    },
  });
  return withAccess(spelled(code, spelling), isPublic);
}

export function viewExtension(methods: readonly string[]): string {
  return render(template, { part: 'extension', slots: { modifiers: methods.join('\n\n') } });
}
