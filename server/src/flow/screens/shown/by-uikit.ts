import { examplesOf } from '../../../program/doubt';
import { constructionsOf } from '../../../program/mentions';
import type { Program } from '../../../program/program';
import { lineageOf, partsOf, typesInheriting } from '../../../program/types';
import type { Call, TypeDeclaration } from '../../../swift/syntax';
import { argumentLabelled, calleeName, descendants, fileOf } from '../../../swift/walk';
import { setsRootOfOtherWindow } from '../../launch/windows';
import { installerVerdict } from '../installation';
import { HOSTING_CONTROLLER } from '../steps-into-hosts';
import { controllerFrom, type Controller } from '../uikit/controllers';
import { placementsOf, type Placement } from '../uikit/placements';
import { contentsOf, type Content } from './contents';
import type { Showing, ShownBy } from './showing';

/** Navigation and tab bar controllers only hold screens. */
const SCREEN_CLASSES = [
  'UIViewController',
  'UITableViewController',
  'UICollectionViewController',
  'UIPageViewController',
  'UISplitViewController',
  'AVPlayerViewController',
  'GLKViewController',
];
const DEEPEST_CONTAINERS = 6;

export function showingsByUIKit(program: Program): Showing[] {
  const isOwn = (node: TypeDeclaration | Call): boolean => !program.files.isDependency(fileOf(node).path);
  const classes = (name: string): TypeDeclaration[] =>
    typesInheriting(program, name).filter((type) => type.keyword === 'class' && isOwn(type));
  const plain = [...new Set(SCREEN_CLASSES.flatMap(classes))];
  const hosts = [
    ...program.calls(HOSTING_CONTROLLER, 'rootView').filter(isOwn),
    ...classes(HOSTING_CONTROLLER).flatMap((type): readonly (Call | TypeDeclaration)[] => {
      const calls = examplesOf(constructionsOf(program, type)).filter((node) => node.kind === 'call');
      return calls.length > 0 ? calls : [type];
    }),
  ];
  return [
    ...plain.flatMap((type) => showingsOf(program, controllerFrom(program, type), () => [])),
    ...hosts.flatMap((source) => {
      const controller = controllerFrom(program, source);
      return showingsOf(program, controller, () => hostedBy(program, controller));
    }),
  ];
}

function showingsOf(program: Program, controller: Controller, hosted: () => Content[]): Showing[] {
  const places = placementsOf(program, controller).flatMap((placement) =>
    [...new Set(waysOf(program, placement, 0))].map((shownBy) => ({ shownBy, placement })),
  );
  if (places.length === 0) return [];
  const { type, source } = controller;
  const contents = hosted();
  const whole = 'segues' in source ? [] : [{ type, node: source, spine: [] }];
  return places.flatMap(({ shownBy, placement }) =>
    (contents.length > 0 ? contents : whole).map((content) => {
      const named = content.type ?? type;
      const [node, site] = [named ?? content.node, placement.node ?? placement.by];
      return { shownBy, type: named, node, spine: content.spine, site, host: { controller, placement } };
    }),
  );
}

/** What a hosting controller is given, or else what its class shows by itself. */
function hostedBy(program: Program, { source, type }: Controller): Content[] {
  const values = 'kind' in source && source.kind === 'call' ? source.arguments : [];
  const given = values.flatMap(({ value, label }) =>
    contentsOf(program, value).filter((content) => content.type ?? label === 'rootView'),
  );
  if (given.length > 0 || !type) return given;
  return descendants(...lineageOf(program, type).types.flatMap((each) => partsOf(program, each)))
    .flatMap(
      (node) => (node.kind === 'call' && calleeName(node) === 'init' && argumentLabelled(node, 'rootView')) || [],
    )
    .flatMap((value) => contentsOf(program, value).filter((content) => content.type));
}

/** Empty where it does not fill the window, or where its place cannot be told. */
function waysOf(program: Program, placement: Placement, depth: number): ShownBy[] {
  switch (placement.kind) {
    case 'root': {
      const { node } = placement;
      const isAside =
        node && (installerVerdict(program, node).kind === 'blocked' || setsRootOfOtherWindow(program, node));
      return isAside ? [] : ['root'];
    }
    case 'presented':
      return placement.presentation.style === 'sheet' ? [] : ['presentation'];
    case 'pushed':
    case 'tab': {
      const own = placement.kind === 'tab' ? 'tab' : 'push';
      const above =
        depth < DEEPEST_CONTAINERS ? placement.containers().flatMap((each) => placementsOf(program, each)) : [];
      const ways = above.flatMap((each) =>
        each.kind === 'unknown' || each.kind === 'embedded' || each.kind === 'child'
          ? own
          : waysOf(program, each, depth + 1),
      );
      return above.length === 0 ? [own] : placement.isFirst ? ways : ways.map(() => own);
    }
    default:
      return [];
  }
}
