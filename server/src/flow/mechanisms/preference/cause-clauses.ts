import type { Program } from '../../../program/program';
import { ownerOf, qualifiedName } from '../../../program/types';
import { placeOf } from '../../../swift/place';
import type { Node } from '../../../swift/syntax';
import { calleeName, fileOf } from '../../../swift/walk';
import { entryPoint } from '../../launch/entry';
import { liveRoots } from '../../launch/roots';
import type { Cause } from '../../outcome/verdict';
import { PROPERTY_FACTS } from '../../screen-property';
import type { Use } from '../../screens/preference-sites';
import type { Route } from '../../screens/route';
import { definitionOutOfSight } from './uses';

/** A clause that names the broken link, to follow "has no effect: ". */
export function causeClause(program: Program, use: Use, cause: Cause): string {
  const key = use.key?.type.name ?? 'its key';
  switch (cause.kind) {
    case 'undefined-modifier': {
      const name = calleeName(use.node) ?? 'such';
      const hidden = definitionOutOfSight(program, use.node);
      return hidden
        ? `the module ${program.moduleOf(fileOf(use.node).path)?.name} cannot see the ${name} at ${placeOf(hidden)}`
        : `SwiftUI has no ${name} modifier, and nothing in ${targetName(program)} defines one`;
    }
    case 'nothing-listens':
      return cause.elsewhere
        ? `the listener for ${key} (${placeOf(cause.elsewhere.call)}) is not on its way up, and ${rootClause(program)}`
        : `nothing listens for ${key}, and ${rootClause(program)}`;
    case 'not-installed': {
      const listens = `${named(cause.controller)} listens for it`;
      if (cause.embeddedBy)
        return `${listens}, but ${cause.embeddedBy.name} only embeds it in SwiftUI, where UIKit does not ask it`;
      return `${listens}, but is neither a window's root nor presented; ${rootClause(program)}`;
    }
    case 'not-listening': {
      const { override } = PROPERTY_FACTS[use.property];
      return cause.listener
        ? `${named(cause.controller)} hears ${key}, but does not answer UIKit with it in ${override}`
        : `its hosting controller, ${named(cause.controller)}, does not listen for ${key}`;
    }
    case 'scene-delegate-not-connected': {
      const does = cause.controller ? `installs ${cause.controller.name}` : 'would apply it';
      const erased = program.target.info?.manifest?.erased?.delegates.some(
        ({ className }) => className === cause.delegate.name,
      );
      const why = erased
        ? 'manifest generation in the build settings erases the entry in Info.plist that names it'
        : 'neither a delegateClass nor the scene manifest names it';
      return `${named(cause.delegate)} ${does}, but ${why}`;
    }
    case 'app-delegate-not-connected':
      return `${named(cause.delegate)} would answer UIKit with it, but is neither the entry point nor attached by an adaptor`;
  }
}

/** The same for a route that a presentation cuts off. */
export function cutOffClause(program: Program, use: Use, { boundary, host, end }: Route): string {
  const site = boundary?.node ?? host?.node ?? use.node;
  const isInline = fileOf(site) === fileOf(use.node) && ownerOf(program, site) === ownerOf(program, use.node);
  const owner = ownerOf(program, use.node);
  const subject =
    owner && !isInline && owner.keyword !== 'extension' ? `${qualifiedName(owner)} is shown` : 'it is set';
  if (!boundary) {
    const presentation = end.kind === 'presented' ? end.node : site;
    return `${subject} in a plain UIHostingController that is presented from UIKit (${placeOf(presentation)}), and preferences do not leave their host`;
  }
  const article = /^[aeiou]/.test(boundary.name) ? 'an ' : boundary.name.startsWith('@') ? '' : 'a ';
  const noun =
    boundary.name === 'fullScreenCover' ? 'a cover' : boundary.name === 'sheet' ? 'a sheet' : 'a presentation';
  return `${subject} in ${article}${boundary.name} (${placeOf(boundary.node)}), and preferences do not leave ${noun}`;
}

function rootClause(program: Program): string {
  const plain = liveRoots(program).find(({ controller }) => !controller);
  if (plain) return `the root is a plain UIHostingController (${placeOf(plain.node)})`;
  const entry = entryPoint(program);
  if (entry?.kind === 'swiftui-app') return `the root of ${entry.type.name} is SwiftUI's own controller`;
  return 'no root controller answers UIKit with it';
}

function named(type: Node & { readonly name: string }): string {
  return `${type.name} (${placeOf(type)})`;
}

function targetName({ target }: Program): string {
  return target.kind === 'loose' ? 'these sources' : target.name;
}
