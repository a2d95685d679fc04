import type { Program } from '../../../program/program';
import type { TypeDeclaration } from '../../../swift/syntax';
import { entryLinks, installerLinks } from '../../launch/links';
import { doubtClause } from '../../outcome/doubt-clause';
import { broken, holds, inDoubt, verdictAlong, type Link } from '../../outcome/links';
import { PROPERTY_FACTS, type ScreenProperty } from '../../screen-property';
import { mayBeHeardAnyway } from '../forwarding';
import { NAVIGATION, navigationControllers, TAB_BAR, type Controller } from './controllers';
import { childOverrideOf, namesNoChild, overrideOf, passesOn } from './overrides';
import { placementsOf, type Containment, type Placement } from './placements';

/** Whether UIKit's question gets to a controller in one of its places. */
export interface Asking {
  /** From the controller up. */
  readonly links: readonly Link[];
  readonly placement: Placement;
  /** Where the question stops. It is set even where the app may get round that, and the link is only in doubt. */
  readonly stop?: Stop;
}

/** `controller` is the one that is not asked there: the one in question, or a container of it. */
export type Stop = { readonly controller: Controller; readonly placement: Placement } & (
  | { readonly kind: 'container'; readonly container: Controller }
  | { readonly kind: 'sheet' | 'uncaptured' }
  | { readonly kind: 'embedded'; readonly representable: TypeDeclaration }
);

const DEEPEST_CONTAINERS = 8;
const RANKS = ['reaches', 'unknown', 'blocked'];
const DELEGATE_METHODS = new Map([
  [NAVIGATION, 'navigationControllerSupportedInterfaceOrientations'],
  [TAB_BAR, 'tabBarControllerSupportedInterfaceOrientations'],
]);

export function askingsOf(program: Program, controller: Controller, property: ScreenProperty, depth = 0): Asking[] {
  return placementsOf(program, controller).map((placement) =>
    askingAt(program, controller, placement, property, depth),
  );
}

/** The one that comes nearest to working. */
export function bestAsking<Each extends Pick<Asking, 'links'>>(askings: readonly Each[]): Each | undefined {
  return askings.toSorted((a, b) => RANKS.indexOf(verdictAlong(a.links)) - RANKS.indexOf(verdictAlong(b.links)))[0];
}

export function askingAt(
  program: Program,
  controller: Controller,
  placement: Placement,
  property: ScreenProperty,
  depth = 0,
): Asking {
  const { name } = controller;
  const link = (message: string): Link => ({
    ...holds('controller', name, message),
    location: controller.location,
    site: placement.location,
  });
  const stopped = (stop: Stop, at: Link, headline: string): Asking => {
    const wayRound = mayBeHeardAnyway(program, property);
    const hedged = { ...at, message: `${at.message}, unless the app's own forwarding or swizzling gets round that` };
    return { placement, stop, links: [wayRound ? inDoubt(hedged, 'may not be asked') : broken(at, headline)] };
  };
  switch (placement.kind) {
    case 'root': {
      const above = placement.node ? installerLinks(program, placement.node) : entryLinks(program);
      return {
        placement,
        links: [
          link(`${name} is ${placement.node ? "a window's root" : "the main storyboard's first controller"}`),
          ...above,
        ],
      };
    }
    case 'unknown':
      return { placement, links: [inDoubt(link(doubtClause(placement.doubt)), 'may not be asked')] };
    case 'embedded': {
      const { representable } = placement;
      const at = link(`${representable.name} embeds ${name} in SwiftUI, and UIKit does not ask a controller there`);
      const asking = stopped(
        { kind: 'embedded', controller, placement, representable },
        at,
        `stops at ${representable.name}`,
      );
      const disputed = link(
        `${representable.name} embeds ${name} in SwiftUI, which may or may not pass the status bar's question on`,
      );
      return property.startsWith('status-bar') ? { ...asking, links: [inDoubt(disputed, 'may not be asked')] } : asking;
    }
    case 'presented': {
      const { style, capturesStatusBar } = placement.presentation;
      const isStatusBar = property.startsWith('status-bar');
      if (style === 'fullScreen' || (isStatusBar ? capturesStatusBar : style === 'overFullScreen'))
        return {
          placement,
          links: [
            link(
              `${name} is presented, and ${style === 'fullScreen' || !isStatusBar ? 'fills the window' : 'captures the status bar'}`,
            ),
          ],
        };
      if (style === 'sheet')
        return stopped(
          { kind: 'sheet', controller, placement },
          link(`${name} is presented as a sheet, and UIKit asks only a controller that fills the window`),
          'stops at a sheet',
        );
      if (style === 'other' || !isStatusBar)
        return {
          placement,
          links: [inDoubt(link(`${name} is presented in a style that may not fill the window`), 'may not be asked')],
        };
      const uncaptured = link(`${name} is presented with .${style}, which leaves the status bar to the presenter`);
      return stopped({ kind: 'uncaptured', controller, placement }, uncaptured, 'does not capture the status bar');
    }
    default: {
      const each = containersAt(program, placement).map((container): Asking => {
        const inside = link(`${name} is ${WORDS[placement.kind]} ${container.name}`);
        const passing = depth < DEEPEST_CONTAINERS ? passingOf(program, container, property) : 'unknown';
        const about = (message: string): Link => ({
          ...holds('controller', container.name, message),
          location: container.location,
        });
        const { noun } = PROPERTY_FACTS[property];
        if (passing === 'keeps') {
          const keeps = about(
            `${name} is ${WORDS[placement.kind]} ${container.name}, which answers for ${noun} itself`,
          );
          const asking = stopped(
            { kind: 'container', controller, placement, container },
            keeps,
            `stops at ${container.name}`,
          );
          return { ...asking, links: [inside, ...asking.links] };
        }
        const above = passing === 'passes' ? bestAsking(askingsOf(program, container, property, depth + 1)) : undefined;
        const unsure =
          passing === 'passes'
            ? `where ${container.name} is shown cannot be told`
            : `${container.name} may not pass on the question about ${noun}`;
        return {
          placement,
          stop: above?.stop,
          links: [inside, ...(above?.links ?? [inDoubt(about(unsure), 'may not be asked')])],
        };
      });
      const [first] = each;
      const isAgreed = each.every(({ links }) => first && verdictAlong(links) === verdictAlong(first.links));
      const best = isAgreed || placement.containers().length > 0 ? bestAsking(each) : undefined;
      return (
        best ?? {
          placement,
          links: [inDoubt(link(`which container holds ${name} cannot be told`), 'may not be asked')],
        }
      );
    }
  }
}

const WORDS = { pushed: 'in the stack of', tab: 'a tab of', child: 'a child of' } as const;

/** A push onto a stack that cannot be told is onto one of the app's, unless a package may have brought another. */
function containersAt(program: Program, placement: Containment): readonly Controller[] {
  const known = placement.containers();
  if (known.length > 0 || placement.kind !== 'pushed') return known;
  return program.unseenModules().some((name) => /nav|rout|coordinat|flow/i.test(name))
    ? []
    : navigationControllers(program);
}

/** What a container does with UIKit's question. */
function passingOf(program: Program, container: Controller, property: ScreenProperty): 'passes' | 'keeps' | 'unknown' {
  const [own, child] = [overrideOf(program, container, property), childOverrideOf(program, container, property)];
  if (child && !namesNoChild(child)) return 'passes';
  if (own && passesOn(program, own)) return 'passes';
  const delegateMethod = DELEGATE_METHODS.get(container.base);
  if (delegateMethod === undefined)
    return /^UI(|Table|Collection)ViewController$/.test(container.base) ? 'keeps' : 'unknown';
  if (property === 'orientations') return program.mentions([delegateMethod, 'function']) ? 'unknown' : 'keeps';
  if (child) return 'keeps';
  // While its bar shows, a navigation controller takes the status bar's style from that.
  return own || (container.base === NAVIGATION && property === 'status-bar-style') ? 'unknown' : 'passes';
}
