import { gates } from '../../flow/mechanisms/window-request/gates';
import { probes, type Probe } from '../../flow/mechanisms/window-request/machinery';
import { examplesOf } from '../../program/doubt';
import { constructionsOf } from '../../program/mentions';
import { canSee } from '../../program/module-imports';
import type { Program } from '../../program/program';
import { membersNamed, ownerOf } from '../../program/types';
import { placeOf } from '../../swift/place';
import type { FunctionDeclaration, SwiftFile } from '../../swift/syntax';
import { enclosing, fileOf, isFilePrivate, sourceOf } from '../../swift/walk';
import { typeInCode } from '../code-names';
import type { Plan } from '../plan';
import { OWN_SCENE } from '../templates/delegate-masks';
import { viewExtension } from '../templates/keys';
import { orientationRequests, otherSpelling } from '../templates/orientation-requests';
import { ignoredModifiers } from '../templates/other-platforms';
import type { Spelling } from '../templates/spelling';
import { putRequestFirst } from './mask-answers';
import type { ModifierHome } from './modifier-home';
import type { OwnLock } from './own-lock';
import { askThrough, operand, type Setter } from './setters';
import { canExport } from './undefined-calls';

/** The names of the code that holds requests while their views are in a window. */
export interface Holder {
  readonly modifier: string;
  /** What has `mask(for:)`. Undefined where requests go into the app's own lock. */
  readonly store: string | undefined;
  /** Whether the fix writes it, so that the delegates have yet to ask it. */
  readonly isNew: boolean;
}

export interface HolderRequest {
  readonly home: ModifierHome;
  /** The modifiers to define. */
  readonly spellings: readonly Spelling[];
  /** The app's own setters, which come to call it. */
  readonly setters: readonly Setter[];
  readonly keepsPreference?: boolean;
  /** What a new holder sets, in place of being asked by the delegates. */
  readonly lock?: OwnLock;
}

/** The app's own holder, where these files can call it, or else a new one that its roots and hosts give way to. */
export function provideHolder(plan: Plan, request: HolderRequest): Holder {
  const holder = reuseHolder(plan, request) ?? addHolder(plan, request);
  for (const setter of request.setters) {
    const { value, condition } = setter;
    const argument = condition ? `${operand(condition)} ? ${operand(value)} : nil` : sourceOf(value);
    askThrough(plan, setter, `${holder.modifier}(${argument})`, request.keepsPreference);
  }
  return holder;
}

function addHolder(plan: Plan, { home, spellings, setters, lock }: HolderRequest): Holder {
  const { program } = plan;
  const { beside, isInLibrary } = home;
  const module = program.moduleOf(beside.path)?.name ?? '';
  const store = plan.freeName('OrientationRequests', `${module}OrientationRequests`);
  // The app's own modifier may have the usual name, and must not come to call itself.
  const plain = setters.length === 0 ? spellings.find(({ label }) => !label) : undefined;
  const modifier = plain?.name ?? plan.freeName('holdsOrientations', `holds${module}Orientations`);
  const exportsModifier = canExport(plan, home, spellings);
  const code = orientationRequests({
    store,
    modifier,
    spellings: spellings.filter((spelling) => spelling !== plain),
    deploymentTarget: program.target.deploymentTarget,
    isInLibrary,
    exportsModifier,
    lock: lock?.code,
  });
  if (lock) plan.reliesOn(lock.head);
  plan.addSource({
    name: store,
    declarations: [code],
    beside,
    elsewhere: () => ignoredElsewhere(plan, spellings, exportsModifier),
  });
  if (lock) return { modifier, store: undefined, isNew: true };
  for (const { node, owner } of gates(program).filter((gate) => !plan.removes(gate.node))) {
    const { path } = fileOf(node);
    const isEditable = canSee(program, path, beside.path) && !program.files.isDependency(path);
    if (isEditable && putRequestFirst(plan, node, store, OWN_SCENE)) continue;
    plan.notes.push(
      `${owner.name} (${placeOf(node)}) has orientations of its own. While UIKit asks it, a request has to share one with them.`,
    );
  }
  return { modifier, store, isNew: true };
}

function ignoredElsewhere(plan: Plan, spellings: readonly Spelling[], isPublic: boolean): string[] {
  const modifiers = spellings.map((spelling) => ({ ...spelling, property: 'orientations' as const }));
  return ignoredModifiers(modifiers, isPublic, (name) => plan.freeName(name));
}

function reuseHolder(plan: Plan, { home, spellings, setters }: HolderRequest): Holder | undefined {
  const { program } = plan;
  const users = [home.beside, ...setters.map(({ call }) => fileOf(call))];
  for (const probe of probes(program)) {
    const modifier = modifiersOf(program, probe).find((each) => users.every((user) => canCall(program, user, each)));
    if (!modifier) continue;
    plan.reliesOn(modifier);
    const isPublic = canExport(plan, home, spellings);
    const methods = spellings.map((spelling) => otherSpelling(spelling, modifier.name, isPublic));
    if (methods.length > 0) {
      plan.addSource({
        name: 'OrientationModifiers',
        declarations: [viewExtension(methods)],
        beside: home.beside,
        elsewhere: () => ignoredElsewhere(plan, spellings, isPublic),
      });
    }
    return { modifier: modifier.name, store: storeOf(plan, probe), isNew: false };
  }
  return undefined;
}

/** Those that take just an optional mask. */
function modifiersOf(program: Program, { representable }: Probe): FunctionDeclaration[] {
  return examplesOf(constructionsOf(program, representable))
    .flatMap((node) => enclosing(node, 'function') ?? [])
    .filter((each) => {
      const [only, other] = each.parameters;
      return enclosing(each, 'type')?.name === 'View' && !other && !only?.label && only?.type?.optionalMark === '?';
    });
}

function canCall(program: Program, user: SwiftFile, modifier: FunctionDeclaration): boolean {
  const { path } = fileOf(modifier);
  if (program.shareModule(path, user.path)) return !isFilePrivate(modifier);
  return modifier.modifiers.includes('public') && canSee(program, user.path, path);
}

function storeOf(plan: Plan, { store: [held] }: Probe): string | undefined {
  const store = held && ownerOf(plan.program, held);
  const isAskable = (store ? membersNamed(plan.program, store, 'mask') : []).some(
    (each) => each.kind === 'function' && each.modifiers.includes('static') && each.parameters[0]?.label === 'for',
  );
  if (!store || !isAskable) return undefined;
  plan.reliesOn(store);
  return typeInCode(store);
}
