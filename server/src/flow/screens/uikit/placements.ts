import { functionsCalledBy } from '../../../program/factories';
import { constructionsOf } from '../../../program/mentions';
import { remembered, type Program } from '../../../program/program';
import { mayRun } from '../../../program/reachability';
import { membersNamed, ownerOf } from '../../../program/types';
import type { Segue, StoryboardScene } from '../../../project/info/storyboard-scenes';
import type { Assignment, Call, Node, TypeDeclaration } from '../../../swift/syntax';
import { calleeName, enclosingMember, nameLocation, nameOf, receiverOf } from '../../../swift/walk';
import type { Location } from '../../../text/location';
import type { Doubt } from '../../doubt';
import type { End } from '../route';
import { controllerFrom, controllersBehind, familyOf, NAVIGATION, TAB_BAR, type Controller } from './controllers';
import { follow } from './following';
import { presentationOf, type Presentation } from './presentation';
import { instantiationsOf, isMainInitial, seguesTo, storyboardScenes } from './storyboards';

/** One place that a controller has in UIKit's tree. */
export type Placement = {
  readonly location: Location | undefined;
  /** The code that puts it there. Undefined where a storyboard does. */
  readonly node?: Node;
  /** The type whose code or storyboard scene does so. */
  readonly by?: TypeDeclaration;
} & (
  | { readonly kind: 'root'; readonly node?: Assignment }
  | Containment
  | { readonly kind: 'presented'; readonly presentation: Presentation }
  | { readonly kind: 'embedded'; readonly representable: TypeDeclaration }
  | { readonly kind: 'unknown'; readonly doubt: Doubt }
);

export interface Containment {
  readonly kind: 'pushed' | 'tab' | 'child';
  /** Whether it is a navigation controller's first. */
  readonly isFirst?: boolean;
  /** Worked out when asked for. Empty where they cannot be told. */
  containers(): readonly Controller[];
}

/** For a class, those of its own instances and not of its subclasses'. Empty where nothing shows it. */
export const placementsOf = remembered((program, controller: Controller): readonly Placement[] => {
  const { source, type, name } = controller;
  if ('segues' in source) return placementsOfScene(program, controller, source);
  if (source.kind === 'call' || !type) return placementsFrom(program, controller, source);
  const { nodes, doubt } = constructionsOf(program, type);
  const scenes = storyboardScenes(program).filter(({ customClass }) => customClass === name);
  const isExplained = scenes.length > 0 && doubt?.node === type;
  // A factory takes the controller from its scene, with the style that is set there.
  const styleAt = (node: Node): string | undefined =>
    factoriesAt(program, node).length > 0
      ? scenes.find((scene) => scene.presentationStyle)?.presentationStyle
      : undefined;
  return [
    ...nodes.flatMap((node) => placementsFrom(program, controller, node, styleAt(node))),
    ...scenes.flatMap((scene) => placementsOf(program, controllerFrom(program, scene))),
    ...(doubt && !isExplained ? [lost(doubt)] : []),
  ];
});

function factoriesAt(program: Program, start: Node): Node[] {
  return start.kind === 'call' && calleeName(start) !== 'init' ? functionsCalledBy(program, start) : [];
}

function lost(doubt: Doubt): Placement {
  return { kind: 'unknown', doubt, location: doubt.node && nameLocation(doubt.node) };
}

function placementsFrom(program: Program, controller: Controller, start: Node, style?: string): Placement[] {
  if (!mayRun(program, start)) return [];
  const { trail, exits } = follow(
    program,
    { node: start, cargo: 'controller' },
    (step) => 'to' in step && step.to.cargo === 'view',
  );
  return exits.flatMap((step): Placement | [] => {
    const representable = step.hops.find((hop) => hop.kind === 'embedding')?.representable;
    if (representable)
      return { kind: 'embedded', representable, by: representable, location: nameLocation(representable) };
    if (!('end' in step)) return lost({ kind: 'lost-track', name: controller.name, node: start });
    const { end } = step;
    if (end.kind === 'unknown') return lost(end.doubt);
    if (end.kind !== 'window' && end.kind !== 'presented' && end.kind !== 'contained') return [];
    const { node } = end;
    const place = {
      node,
      by: ownerOf(program, node),
      location: nameLocation(node.kind === 'call' ? node : node.target),
    };
    if (end.kind === 'window') return { ...place, kind: 'root', node: end.node };
    if (end.kind === 'contained') return containmentAt(program, end, place);
    // Inside a function that it was handed to, the controller's way is not kept, so all of that function counts.
    const around = trail.some(({ parent }) => parent === node) ? [] : [enclosingMember(node) ?? node];
    return {
      ...place,
      kind: 'presented',
      presentation: presentationOf(program, controller, trail, [...around, ...factoriesAt(program, start)], style),
    };
  });
}

type Place = Pick<Placement, 'node' | 'by' | 'location'>;

function containmentAt(program: Program, { how, node }: End & { kind: 'contained' }, place: Place): Placement {
  const isFirst = node.kind === 'call' && node.arguments[0]?.label === 'rootViewController';
  const holder = node.kind === 'call' ? receiverOf(node) : node.target.kind === 'member' ? node.target.base : undefined;
  const isSelf = !holder || ['self', 'super'].includes(nameOf(holder) ?? '');
  const selves = (): Controller[] =>
    (place.by?.keyword === 'class' ? familyOf(program, place.by) : []).map((type) => controllerFrom(program, type));
  const containers = (): readonly Controller[] => {
    if (isFirst && (calleeName(node) !== 'init' || !isSelf)) return [controllerFrom(program, node as Call)];
    if (isSelf) return selves();
    const isOwnStack =
      nameOf(holder) === 'navigationController' && (holder.kind !== 'member' || nameOf(holder.base) === 'self');
    const behind = controllersBehind(program, holder);
    return isOwnStack && behind.length === 0 ? stacksAround(program, selves()) : behind;
  };
  const unclear = lost({ kind: 'child-controller', name: calleeName(node) ?? 'viewControllers', node });
  switch (how) {
    case 'pushed':
      return { ...place, kind: 'pushed', isFirst, containers };
    case 'child':
      return { ...place, kind: 'child', containers };
    case 'shown':
      return isSelf ? shownFrom(program, selves(), place, unclear) : unclear;
    case 'listed': {
      const bases = new Set(containers().map(({ base }) => base));
      if (bases.size === 1 && bases.has(TAB_BAR)) return { ...place, kind: 'tab', containers };
      if (bases.size === 1 && bases.has('UIPageViewController')) return { ...place, kind: 'child', containers };
      return bases.size === 1 && bases.has(NAVIGATION)
        ? { ...place, kind: 'pushed', isFirst: true, containers }
        : unclear;
    }
  }
}

const asking = new Set<Controller>();

/** `show` pushes where the controller that calls it is in a navigation controller. */
function shownFrom(program: Program, sources: readonly Controller[], place: Place, otherwise: Placement): Placement {
  const stacks = stacksAround(program, sources);
  return stacks.length > 0 ? { ...place, kind: 'pushed', containers: () => stacks } : otherwise;
}

/** The navigation controllers that hold these. Empty where one of them cannot be told. */
function stacksAround(program: Program, controllers: readonly Controller[]): Controller[] {
  const stacks = new Set<Controller>();
  const pending = new Set(controllers);
  for (const controller of pending) {
    // A screen that pushes its own kind, directly or not, adds no stack.
    if (asking.has(controller)) continue;
    asking.add(controller);
    try {
      for (const placement of placementsOf(program, controller)) {
        if (placement.kind === 'unknown' || placement.kind === 'embedded') return [];
        if (!('containers' in placement)) continue;
        const pushers =
          placement.kind === 'pushed' && !placement.isFirst && pushesOnOwnStack(placement) ? placement.by : undefined;
        const found = pushers
          ? familyOf(program, pushers).map((type) => controllerFrom(program, type))
          : placement.containers();
        if (found.length === 0) return [];
        for (const each of found) (placement.kind === 'pushed' && !pushers ? stacks : pending).add(each);
      }
    } finally {
      asking.delete(controller);
    }
  }
  return [...stacks];
}

function pushesOnOwnStack({ node, by }: Place): boolean {
  const holder = node?.kind === 'call' ? receiverOf(node) : undefined;
  const isOwn = holder?.kind === 'name' || (holder?.kind === 'member' && nameOf(holder.base) === 'self');
  return isOwn && nameOf(holder) === 'navigationController' && /Controller$/.test(by?.inherits[0]?.name ?? '');
}

function placementsOfScene(program: Program, controller: Controller, scene: StoryboardScene): Placement[] {
  const { calls, mayBeMore } = instantiationsOf(program, scene);
  const { location, presentationStyle } = scene;
  const doubt: Doubt = { kind: 'lost-track', name: controller.name, node: controller.type };
  return [
    ...(isMainInitial(program, scene) ? [{ kind: 'root', location } as const] : []),
    ...seguesTo(program, scene).flatMap(({ source, segue }) =>
      placementBySegue(program, controller, controllerFrom(program, source), {
        ...segue,
        presentationStyle: segue.presentationStyle ?? presentationStyle,
      }),
    ),
    ...calls.flatMap((call) => placementsFrom(program, controller, call, presentationStyle)),
    ...(mayBeMore ? [lost(doubt)] : []),
  ];
}

function placementBySegue(program: Program, controller: Controller, source: Controller, segue: Segue): Placement | [] {
  const place = { location: segue.location, by: source.type };
  const unclear: Placement = {
    ...place,
    kind: 'unknown',
    doubt: { kind: 'child-controller', name: `a ${segue.kind} segue` },
  };
  const presented = (style: string | undefined): Placement => {
    const preparing = source.type ? membersNamed(program, source.type, 'prepare') : [];
    return { ...place, kind: 'presented', presentation: presentationOf(program, controller, [], preparing, style) };
  };
  const containers = (): Controller[] => [source];
  switch (segue.kind) {
    case 'unwind':
      return [];
    case 'rootViewController':
      return { ...place, kind: 'pushed', isFirst: true, containers };
    case 'viewControllers':
      return { ...place, kind: 'tab', containers };
    case 'embed':
      return { ...place, kind: 'child', containers };
    case 'presentation':
    case 'modal':
      return presented(segue.presentationStyle);
    case 'popoverPresentation':
      return presented('popover');
    case 'show':
    case 'push': {
      const isAlone = !asking.has(source) && isOutsideStacks(program, source);
      return isAlone ? presented(segue.presentationStyle) : shownFrom(program, [source], place, unclear);
    }
    default:
      return unclear;
  }
}

function isOutsideStacks(program: Program, controller: Controller): boolean {
  asking.add(controller);
  try {
    const placements = placementsOf(program, controller);
    return placements.length > 0 && placements.every(({ kind }) => kind === 'root' || kind === 'presented');
  } finally {
    asking.delete(controller);
  }
}
