import { extendsForeignType } from '../../program/bindings';
import { allOf } from '../../program/doubt';
import type { Helpers, Origin } from '../../program/origins';
import { remembered, rememberedOnce, type Program } from '../../program/program';
import { mayRun } from '../../program/reachability';
import { isView, readsInTurn, readsOf } from '../../program/references';
import { foreignSuperclasses } from '../../program/types';
import { inheritsFrom, ownerOf } from '../../program/types';
import type { Call, Node, TypeDeclaration } from '../../swift/syntax';
import {
  ancestors,
  calleeName,
  callOf,
  enclosingMember,
  hasAttribute,
  statementsOf,
  type MemberDeclaration,
} from '../../swift/walk';

/** When a statement runs. */
export interface Occasion {
  /** `launch` is before the first window; `action` is a tap or a gesture; `change` is `onChange`. */
  readonly kind: 'launch' | 'appear' | 'disappear' | 'action' | 'change' | 'other';
  /** The call that is given the callback, or the method that the system calls. */
  readonly trigger: Call | MemberDeclaration | undefined;
  /** From the statement out to the callback. */
  readonly path: readonly Node[];
  /** The view, as an expression, or the controller, as a type, whose callback it is. */
  readonly holder: Node | undefined;
  /** Whether it runs in a later turn than its callback. */
  readonly isDelayed: boolean;
}

const CALLBACKS: readonly (readonly [Occasion['kind'], RegExp])[] = [
  ['appear', /^(onAppear|task|onFirstAppear|onLoad|on(Will|Did)Appear)$/],
  ['disappear', /^(onDisappear|on(Will|Did)Disappear|dismiss)$/],
  ['action', /^(Button|onTapGesture|onLongPressGesture|onEnded|UIAction|UIAlertAction)$/],
  ['change', /^onChange$/],
];
const METHODS: readonly (readonly [Occasion['kind'], RegExp])[] = [
  ['appear', /^(view(WillAppear|DidAppear|IsAppearing|DidLoad)|loadView|makeUIView(Controller)?)$/],
  ['disappear', /^(view(WillDisappear|DidDisappear)|dismantleUIView(Controller)?)$/],
];
const LATER = /^(async|asyncAfter|Task|detached)$/;
const AT_ONCE = /^(withAnimation|forEach|map|assumeIsolated|run|sync|animate|performWithoutAnimation)$/;
const DEEPEST_CALLERS = 3;
const MOST_CALLERS = 12;

export function isController(program: Program, type: TypeDeclaration): boolean {
  return type.keyword === 'class' && foreignSuperclasses(program, type).some((name) => name.endsWith('Controller'));
}

/** Whether a closure, or a function's name, is handed to something that calls it on an occasion of its own. */
export function callbackKindOf(node: Node): Occasion['kind'] | undefined {
  const call = node.parent?.kind === 'call' ? node.parent : undefined;
  const argument = call?.arguments.find(({ value }) => value === node);
  const name = calleeName(call) ?? '';
  if (!argument || LATER.test(name) || AT_ONCE.test(name)) return undefined;
  if (argument.label === 'onDismiss') return 'disappear';
  return CALLBACKS.find(([, pattern]) => pattern.test(name))?.[0] ?? 'other';
}

export const occasionsOf = remembered((program, { path, site }: Origin): readonly Occasion[] => {
  const holderAt = (node: Node): Node | undefined => {
    const owner = ownerOf(program, node);
    if (owner && isController(program, owner)) return owner;
    return owner && (isView(program, owner) || owner.name === 'View') ? node : undefined;
  };
  const from = (inner: readonly Node[], [node, ...outer]: readonly Node[], wasDelayed: boolean): Occasion[] => {
    if (!node) return [];
    const walked = [...inner, node];
    const around = [
      ...(node.kind === 'name' || node.kind === 'member' ? [node] : []),
      ...ancestors(node).filter(({ kind }) => kind === 'closure'),
    ];
    const callback = around.find(callbackKindOf);
    const within = callback ? around.slice(0, around.indexOf(callback)) : around;
    const isDelayed = wasDelayed || within.some(({ parent }) => LATER.test(calleeName(parent) ?? ''));
    const occasion = (kind: Occasion['kind'], trigger: Occasion['trigger'], holder: Node): Occasion[] => [
      {
        kind: kind === 'launch' && isDelayed ? 'other' : kind,
        trigger,
        path: walked,
        holder: holderAt(holder),
        isDelayed,
      },
    ];
    if (callback?.parent?.kind === 'call')
      return occasion(callbackKindOf(callback) ?? 'other', callback.parent, outer.length > 0 ? site : callback.parent);
    if (outer.length > 0) return from(walked, outer, isDelayed);
    const member = enclosingMember(node);
    const kind = member ? kindOfMember(program, member) : 'disappear';
    const callers =
      kind || !member || walked.length - path.length >= DEEPEST_CALLERS ? [] : liveCallers(program, member);
    if (callers.length === 0 || callers.length > MOST_CALLERS) return occasion(kind ?? 'other', member, node);
    return callers.flatMap((caller) => from(walked, [caller], isDelayed));
  };
  return from([], path, false);
});

function liveCallers(program: Program, member: MemberDeclaration): Node[] {
  if (member.kind !== 'function' || member.name === 'init' || member.modifiers.includes('override')) return [];
  // With a caller out of sight, the occasion is not known.
  for (const read of readsInTurn(program, member)) if (!read) return [];
  return (allOf(readsOf(program, member)) ?? [])
    .filter((reference) => enclosingMember(reference) !== member && mayRun(program, reference))
    .map((reference) => callOf(reference) ?? reference);
}

/** Undefined where its callers decide. */
function kindOfMember(program: Program, member: MemberDeclaration): Occasion['kind'] | undefined {
  const owner = ownerOf(program, member);
  const labels = member.kind === 'function' ? member.parameters.map(({ label }) => label ?? '') : [];
  if (
    labels.some((label) =>
      /^((will|did)FinishLaunchingWithOptions|configurationForConnecting|willConnectTo)$/.test(label),
    )
  )
    return 'launch';
  if (
    member.name === 'init' &&
    owner &&
    ['App', 'UIApplicationDelegate'].some((name) => inheritsFrom(program, owner, name))
  )
    return 'launch';
  if (member.name === 'applicationDidFinishLaunching') return 'launch';
  if (hasAttribute(member, 'IBAction')) return 'action';
  return (
    METHODS.find(([, pattern]) => pattern.test(member.name))?.[0] ??
    (hasAttribute(member, 'objc') ? 'other' : undefined)
  );
}

const HELPER_NAME = /orient|rotat|landscape|portrait|^(un)?lock$|lock(to|screen)|screenlock/i;
const LONGEST_NAMELESS_HELPER = 2;

/** A screen's own methods choose for that screen. Short functions elsewhere, and modifiers, act for their callers. */
export const helpersIn = rememberedOnce((program): Helpers => ({
  isHelper(member) {
    const owner = ownerOf(program, member);
    if (owner?.name === 'View' && extendsForeignType(program, member.parent)) return true;
    const isScreens =
      owner && !member.modifiers.includes('static') && (isView(program, owner) || isController(program, owner));
    if (isScreens || member.kind !== 'function') return false;
    return (
      HELPER_NAME.test(member.name) ||
      HELPER_NAME.test(owner?.name ?? '') ||
      statementsOf(member).length <= LONGEST_NAMELESS_HELPER
    );
  },
  isHelperType: (type) => inheritsFrom(program, type, 'ViewModifier'),
  carriesValue: ({ type }) => /^UIInterfaceOrientation/.test(type?.name ?? ''),
}));
