import { inheritedValue } from '../../../flow/device-values';
import { activeAppDelegate, entryPoint, isSceneDelegate } from '../../../flow/launch/entry';
import { buildsMainWindow, OTHER_SCREEN } from '../../../flow/launch/windows';
import { requestingOverrides } from '../../../flow/mechanisms/override';
import type { ScreenProperty } from '../../../flow/screen-property';
import { plainFinder } from '../../../flow/screens/installation';
import { controllersBehind, type Controller } from '../../../flow/screens/uikit/controllers';
import { childOverrideOf, overrideOf } from '../../../flow/screens/uikit/overrides';
import { constructedType } from '../../../program/bindings';
import { examplesOf } from '../../../program/doubt';
import { constructionsOf } from '../../../program/mentions';
import type { Program } from '../../../program/program';
import { mayRun } from '../../../program/reachability';
import { membersNamed, ownerOf, typesInheriting } from '../../../program/types';
import type { Assignment, Call, Node } from '../../../swift/syntax';
import {
  ancestors,
  callOf,
  descendants,
  enclosing,
  enclosingMember,
  fileOf,
  nameOf,
  sourceOf,
} from '../../../swift/walk';
import { controllerRequests } from '../../requests/status-bar-requests';

export interface OverlayWindow {
  readonly window: Call;
  readonly root: Controller;
  /** A request of the app's that the root answers in place of. */
  readonly request: Answered;
}

interface Answered {
  readonly node: Node;
  readonly label: string;
  readonly property: ScreenProperty;
}

/** From this system on, a second window no longer turns the status bar. */
const OWN_ORIENTATION_UNTIL = 16;
const PLAIN_ROOT = /^UI(View|Hosting)Controller$/;
const ASKING_NAMES = [
  'statusBarHidden',
  'statusBar',
  'prefersStatusBarHidden',
  'preferredStatusBarStyle',
  'supportedInterfaceOrientations',
];

export function overlayWindows(program: Program): OverlayWindow[] {
  if (!ASKING_NAMES.some((name) => program.mentions(name))) return [];
  return windowsBuilt(program).flatMap((window): OverlayWindow | [] => {
    const accesses = accessesTo(window);
    const settings = accesses.flatMap((access) =>
      access.parent?.kind === 'assignment' && access.parent.target === access ? access.parent : [],
    );
    const valuesFor = (name: string): Node[] =>
      settings.flatMap(({ target, value }) => (nameOf(target) === name ? value : []));
    const isShown =
      accesses.some((access) => nameOf(access) === 'makeKeyAndVisible') ||
      valuesFor('isHidden').some((value) => sourceOf(value) !== 'true');
    if (!isShown || !liesOverApp(program, window, settings) || !mayRun(program, window)) return [];
    const [root, other] = valuesFor('rootViewController').flatMap((value) => controllersBehind(program, value));
    if (!root || other || !PLAIN_ROOT.test(root.base)) return [];
    const requests = answeredRequests(program);
    const request = requests.find(
      ({ property }) =>
        !overrideOf(program, root, property) &&
        !childOverrideOf(program, root, property) &&
        !requests.some((each) => each.property === property && isHostedBy(program, each.node, root)),
    );
    return request ? { window, root, request } : [];
  });
}

function windowsBuilt(program: Program): Call[] {
  const plain = program.references('UIWindow', 'rootViewController').flatMap((reference) => callOf(reference) ?? []);
  const own = typesInheriting(program, 'UIWindow').flatMap((type) => examplesOf(constructionsOf(program, type)));
  return [...plain, ...own.filter((node) => node.kind === 'call')].filter(
    (call) => !program.files.isDependency(fileOf(call).path),
  );
}

/** `window.member` for each name that the new window is kept under, within its function, or its type for a property. */
function accessesTo(window: Call): Node[] {
  const holder = ancestors(window).find(({ kind }) => kind === 'assignment' || kind === 'variable');
  const member = enclosingMember(window) ?? window;
  const own =
    holder?.kind === 'assignment' ? nameOf(holder.target) : holder?.kind === 'variable' ? holder.name : undefined;
  const local = holder?.kind === 'variable' && holder !== member ? own : undefined;
  const inside = descendants(member);
  const kept = inside.flatMap((node) =>
    node.kind === 'assignment' && local && nameOf(node.value) === local ? nameOf(node.target) : [],
  );
  const properties = local ? kept : [own];
  const on = (nodes: readonly Node[], names: readonly (string | undefined)[]): Node[] =>
    nodes.filter(
      (node) => node.kind === 'member' && nameOf(node.base) !== undefined && names.includes(nameOf(node.base)),
    );
  return [...new Set([...on(inside, [local]), ...on(descendants(enclosing(window, 'type') ?? member), properties)])];
}

function liesOverApp(program: Program, window: Call, settings: readonly Assignment[]): boolean {
  const written = (name: string): string[] =>
    settings.flatMap(({ target, value }) => (nameOf(target) === name ? sourceOf(value) : []));
  const [argument] = window.arguments;
  const frames = [...written('frame'), ...(argument?.label === 'frame' ? [sourceOf(argument.value)] : [])];
  const owner = ownerOf(program, window);
  const isElsewhere =
    written('screen').length > 0 ||
    [owner?.name ?? '', sourceOf(enclosingMember(window) ?? window)].some(
      (text) => OTHER_SCREEN.test(text) || /external/i.test(text),
    );
  if (
    isElsewhere ||
    frames.some((frame) => !frame.endsWith('bounds')) ||
    written('windowLevel').some((level) => /normal\s*-|^-|\(-/.test(level))
  )
    return false;
  const type = constructedType(program, window);
  const isMarked =
    written('windowLevel').length > 0 ||
    written('isUserInteractionEnabled').includes('false') ||
    (type !== undefined && ['hitTest', 'point'].some((name) => membersNamed(program, type, name).length > 0));
  if (isMarked || entryPoint(program)?.kind !== 'swiftui-app') return isMarked;
  // A delegate that builds a main window beside SwiftUI's is another fault.
  return !(
    owner &&
    (isSceneDelegate(program, owner) || owner === activeAppDelegate(program)) &&
    buildsMainWindow(program, window)
  );
}

function answeredRequests(program: Program): Answered[] {
  const { info, deploymentTarget = OWN_ORIENTATION_UNTIL } = program.target;
  const statusBar = info?.controllerBasedStatusBar?.value ? controllerRequests(program) : [];
  const locks = deploymentTarget < OWN_ORIENTATION_UNTIL ? requestingOverrides(program) : [];
  return [
    ...statusBar.filter(({ property, value }) => value !== inheritedValue(property, 'iphone')),
    ...locks
      .filter(({ property }) => property === 'orientations')
      .map(({ node, owner, property }) => ({ node, property, label: `${owner.name}.${node.name}` })),
  ];
}

function isHostedBy(program: Program, request: Node, { source, type }: Controller): boolean {
  if (request.kind !== 'call') return false;
  return plainFinder(program)
    .routesFrom(request)
    .some(
      ({ host }) => host !== undefined && (host.node === source || (type !== undefined && host.controller === type)),
    );
}
