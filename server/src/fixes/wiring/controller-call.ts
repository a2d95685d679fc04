import { finderFor, judgedListeners } from '../../flow/mechanisms/preference/judged-uses';
import { screenKeys } from '../../flow/mechanisms/preference/keys';
import { SCREEN_PROPERTIES } from '../../flow/screen-property';
import type { ScreenKey } from '../../flow/screens/preference-sites';
import type { Program } from '../../program/program';
import { allMembers, ownerOf } from '../../program/types';
import type { FunctionDeclaration, SwiftFile, TypeDeclaration } from '../../swift/syntax';
import { fileOf, isFilePrivate } from '../../swift/walk';
import { Refusal } from '../../text/refusal';
import { typeInCode } from '../code-names';
import type { Plan } from '../plan';
import type { WiringRequest } from '../scaffold-options';
import { hostingController } from '../templates/controller';
import type { ControllerReference } from '../templates/delegates';
import { allowRequestedOrientations, defaultOrientationsFor, delegatesWithMasks } from './orientations';
import { vocabularyFor } from './request';
import { holderForNewRoot, homeUnderRoot } from './root-holder';
import type { NewRoot } from './vocabulary';
import type { Holder } from './window-requests';

/** How to build a listening controller around a view. */
export interface ControllerCall extends ControllerReference {
  /** What its initializer needs around a plain view. */
  readonly wrap: readonly [before: string, after: string];
  readonly imports: readonly string[];
  /** The fix writes it, and for iOS alone. */
  readonly isNew?: boolean;
  /** What the fix has provided for requests that do not come up to it. */
  readonly holder?: Holder;
}

/** The app's controllers that listen for a key themselves, the one for most keys first. */
export function listeningControllers(
  program: Program,
  keys: readonly ScreenKey[] = screenKeys(program),
): TypeDeclaration[] {
  const found = keys.flatMap((key) => controllersHearing(program, key));
  const count = (controller: TypeDeclaration): number => found.filter((each) => each === controller).length;
  return [...new Set(found)].sort((a, b) => count(b) - count(a));
}

export function controllersHearing(program: Program, key: ScreenKey): TypeDeclaration[] {
  const hosts = judgedListeners(program, key).flatMap(({ listener }) =>
    finderFor(program, key).routesFrom(listener.call),
  );
  // A listener in a view that the controller merely shows is hosted at a call elsewhere, not in the controller.
  const own = hosts.flatMap(({ host }) =>
    host?.controller && ownerOf(program, host.node) === host.controller ? host.controller : [],
  );
  return [...new Set(own)];
}

/** Undefined where no initializer takes just any view. */
export function callOfController(
  program: Program,
  controller: TypeDeclaration,
  from: SwiftFile,
): ControllerCall | undefined {
  const module = program.moduleOf(fileOf(controller).path);
  const isForeign = !program.shareModule(fileOf(controller).path, from.path);
  const initialisers = allMembers(program, controller).filter(
    (member): member is FunctionDeclaration => member.kind === 'function' && member.name === 'init',
  );
  for (const initialiser of initialisers) {
    const [parameter, ...others] = initialiser.parameters.filter(({ hasDefault }) => !hasDefault);
    const isHidden = isFilePrivate(initialiser) || (isForeign && !initialiser.modifiers.includes('public'));
    if (!parameter?.type || others.length > 0 || isHidden || initialiser.hasEffects) continue;
    const closure = parameter.type.produces;
    const { text: view, keyword, name } = closure ?? parameter.type;
    const generics = [...controller.genericParameters, ...initialiser.genericParameters];
    const isOpen = (keyword !== undefined && name === 'View') || generics.includes(view);
    if ((!isOpen && view !== 'AnyView') || controller.genericParameters.some((each) => each !== view)) continue;
    const [before, after] = isOpen ? ['', ''] : ['AnyView(', ')'];
    return {
      name: typeInCode(controller),
      label: parameter.label ?? '_',
      wrap: closure ? [`{ ${before}`, `${after} }`] : [before, after],
      imports: isForeign && module ? [module.name] : [],
    };
  }
  return undefined;
}

/** Writes a controller, and the keys that it lacks. */
export function addController(plan: Plan, request: WiringRequest, home: SwiftFile, root?: NewRoot): ControllerCall {
  const { program } = plan;
  const properties = request.properties ?? SCREEN_PROPERTIES;
  const { keys, imports } = vocabularyFor(plan, { ...request, properties }, home, root);
  if (keys.length === 0)
    throw new Refusal('The app gives the usual modifiers a meaning of its own, so there is no key to listen for.');
  const name = plan.freeName('ScreenController', 'ScreenHostingController', 'ScreenPreferencesController');
  const code = hostingController(name, {
    keys,
    defaultOrientations: defaultOrientationsFor(plan, request, home),
    deploymentTarget: program.target.deploymentTarget,
    store: root?.holder?.store,
    ...delegatesWithMasks(plan),
  });
  plan.addSource({ name, declarations: [code], beside: home, imports });
  return { name, label: 'rootView', wrap: ['', ''], imports: [], isNew: true, holder: root?.holder };
}

/** As `addController`, for the root. Without a holder, its default keeps the other screens as the target's list widens. */
export function addRootController(plan: Plan, request: WiringRequest, home: SwiftFile): ControllerCall {
  const turns = request.properties?.includes('orientations') ?? true;
  const place = homeUnderRoot(plan, request, home);
  const holder = turns ? holderForNewRoot(plan, place) : undefined;
  const call = addController(plan, request, home, { place, holder });
  if (turns && !holder) allowRequestedOrientations(plan, defaultOrientationsFor(plan, request, home));
  return call;
}

/** Generated code that builds the controller around `content`, with what its initializer needs. */
export function wrappingContent(code: string, { name, label, wrap: [before, after] }: ControllerCall): string {
  const start = code.indexOf(label === '_' ? `${name}(` : `${name}(${label}: `);
  return (
    code.slice(0, start) +
    code.slice(start).replace(/^([^(]+\((?:\w+: )?)(.*)\)$/m, (_, head, view) => `${head}${before}${view}${after})`)
  );
}
