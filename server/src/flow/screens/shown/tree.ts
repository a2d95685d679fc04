import { examplesOf } from '../../../program/doubt';
import { constructionsOf } from '../../../program/mentions';
import { remembered, rememberedOnce, type Program } from '../../../program/program';
import { isView } from '../../../program/references';
import { ownerOf } from '../../../program/types';
import type { Node, TypeDeclaration } from '../../../swift/syntax';
import { calleeName } from '../../../swift/walk';
import { isController } from '../../mechanisms/occasions';
import type { Step } from '../route-table';
import { controllerFrom, familyOf } from '../uikit/controllers';
import { follow } from '../uikit/following';
import { placementsOf } from '../uikit/placements';
import { showingsBySwiftUI } from './by-swiftui';
import { showingsByUIKit } from './by-uikit';
import type { Showing } from './showing';

/** The screens that a view or controller is a part of. */
export interface Surroundings {
  readonly showings: readonly Showing[];
  /** False where it may be on them only at times: in a branch, or behind something that cannot be followed. */
  readonly isAlways: boolean;
  /** Whether it is also in a sheet or a popover. */
  readonly isInSheet: boolean;
}

const candidates = rememberedOnce((program) => {
  const all = [...showingsByUIKit(program), ...showingsBySwiftUI(program)];
  const byNode = new Map<Node, Showing[]>();
  for (const showing of all)
    for (const node of [...showing.spine, ...(showing.host?.controller.type ? [showing.host.controller.type] : [])])
      byNode.set(node, [...(byNode.get(node) ?? []), showing]);
  return { all, byNode };
});

/** `start` is a view, as an expression, or a controller, as a type. */
export const surroundingsOf = remembered((program, start: Node): Surroundings => {
  const { byNode } = candidates(program);
  const showings = new Set<Showing>();
  const pending = new Set([start]);
  let [isAlways, isInSheet] = [true, false];
  const climbOutOf = (view: TypeDeclaration): void => {
    const { nodes, doubt } = constructionsOf(program, view);
    isAlways &&= !doubt;
    for (const each of nodes) pending.add(each);
  };
  const resumeIn = (node: Node | undefined): void => {
    const owner = node && ownerOf(program, node);
    if (owner && isController(program, owner)) pending.add(owner);
    else if (owner && isView(program, owner)) climbOutOf(owner);
  };
  const climbControllers = (type: TypeDeclaration): void => {
    for (const member of familyOf(program, type)) {
      for (const showing of byNode.get(member) ?? []) showings.add(showing);
      for (const placement of placementsOf(program, controllerFrom(program, member))) {
        if (placement.kind === 'child' && placement.by) pending.add(placement.by);
        if (placement.kind === 'presented') isInSheet ||= placement.presentation.style === 'sheet';
        if (placement.kind === 'embedded') climbOutOf(placement.representable);
      }
    }
  };
  const climbViews = (node: Node): void => {
    const isPresented = (step: Step): boolean => step.hops.some(({ kind }) => kind === 'boundary');
    const { trail, exits } = follow(
      program,
      { node, cargo: 'view' },
      (step) => isPresented(step) || ('to' in step && byNode.has(step.to.node)),
    );
    isAlways &&= !trail.some(isConditional);
    for (const step of exits) {
      if (isPresented(step)) isInSheet = true;
      else if ('to' in step) pending.add(step.to.node);
      else if (step.end.kind === 'contained' && step.end.how === 'child') resumeIn(step.end.node);
      else if (step.end.kind === 'unknown') {
        isAlways = false;
        resumeIn(step.end.doubt.node);
      }
    }
  };
  for (const node of pending) {
    if (node.kind === 'type') climbControllers(node);
    else if (!byNode.has(node)) climbViews(node);
    else for (const showing of byNode.get(node) ?? []) showings.add(showing);
  }
  return { showings: [...showings], isAlways, isInSheet };
});

function isConditional({ kind, parent }: Node): boolean {
  return kind === 'branch' && parent?.kind === 'choice' && !parent.availability;
}

function surroundingsOfSite(program: Program, { site, host, shownBy }: Showing): Surroundings | undefined {
  if (!site || shownBy === 'root') return undefined;
  if (!host) return surroundingsOf(program, site);
  const owner = site.kind === 'type' ? site : ownerOf(program, site);
  if (owner && isController(program, owner)) return surroundingsOf(program, owner);
  const [built] = owner && isView(program, owner) ? examplesOf(constructionsOf(program, owner)) : [];
  return built && surroundingsOf(program, built);
}

/** The screens from which one is shown. Empty for a root, and where they cannot be told. */
export function parentsOf(program: Program, showing: Showing): Showing[] {
  return surroundingsOfSite(program, showing)?.showings.filter((each) => each !== showing) ?? [];
}

/** Every place in which something fills the window. A push or a tab inside a sheet does not. */
export const showingsIn = rememberedOnce((program): readonly Showing[] => {
  const { all } = candidates(program);
  const sheeted = new Set<Showing>();
  const isInSheet = (showing: Showing): boolean => {
    const around = showing.host || showing.shownBy === 'cover' ? undefined : surroundingsOfSite(program, showing);
    const others = around?.showings.filter((each) => each !== showing) ?? [];
    return !!around && (around.isInSheet || others.length > 0) && others.every((each) => sheeted.has(each));
  };
  for (let size = -1; size !== sheeted.size;) {
    size = sheeted.size;
    for (const showing of all) if (isInSheet(showing)) sheeted.add(showing);
  }
  return all.filter((showing) => !sheeted.has(showing));
});

/** The views that stay in the window when a screen is pushed: those around its navigation stack. */
export const viewsAroundStack = remembered((program, site: Node): ReadonlySet<Node> => {
  const isStack = (step: Step): boolean =>
    'to' in step && /^Navigation(Stack|View|Split)/.test(calleeName(step.to.node) ?? '');
  const leaves = (step: Step): boolean => step.hops.some(({ kind }) => kind === 'boundary' || kind === 'hosting');
  const stacks = follow(program, { node: site, cargo: 'view' }, (step) => leaves(step) || isStack(step)).exits;
  return new Set(
    stacks.flatMap((step) => ('to' in step && isStack(step) ? follow(program, step.to, leaves).trail : [])),
  );
});
