import type { ScreenProperty } from '../../flow/screen-property';
import { render } from '../template';
import { spelled, withAccess, type Spelling } from './spelling';
import template from './SystemModifiers.swift';

/** For each property that SwiftUI has a modifier for: the iOS that brings it, and the name of a plain wrapper. */
export const SYSTEM_MODIFIERS = {
  'home-indicator': { from: 16, wrapper: 'hidesHomeIndicator' },
  'deferred-edges': { from: 16, wrapper: 'defersScreenEdges' },
  'status-bar-hidden': { from: 13, wrapper: 'hidesStatusBar' },
} as const;

export type SystemProperty = keyof typeof SYSTEM_MODIFIERS;

export function isSystemProperty(property: ScreenProperty): property is SystemProperty {
  return property in SYSTEM_MODIFIERS;
}

export interface SystemModifierOptions {
  readonly deploymentTarget: number | undefined;
  readonly isPublic: boolean;
  /** A key that it sets as well, for the systems and controllers that listen. */
  readonly key?: string;
}

/** A method, for a `viewExtension`, that takes UIKit's type and applies SwiftUI's modifier where the system has it. */
export function systemModifier(property: SystemProperty, spelling: Spelling, options: SystemModifierOptions): string {
  const { deploymentTarget, isPublic, key } = options;
  const names = { [SYSTEM_MODIFIERS[property].wrapper]: spelling.name };
  const plain = render(template, { part: property, deploymentTarget, names });
  const setter = `preference(key: ${key}.self, value: ${/\(_ (\w+):/.exec(plain)?.[1]})`;
  const code = key
    ? plain
        .replace(/^( +)(?=persistentSystemOverlays|defersSystemGestures|statusBarHidden)/m, `$1${setter}\n$1    .`)
        .replace(/^( +)self$/m, `$1${setter}`)
    : plain;
  const isOneExpression = !/^ +(if|let) /m.test(code);
  return withAccess(spelled(isOneExpression ? code.replace('@ViewBuilder ', '') : code, spelling), isPublic);
}
