import { PROPERTY_FACTS, SCREEN_PROPERTIES, type ScreenProperty } from '../../flow/screen-property';
import { render } from '../template';
import type { KeyReference } from './keys';
import {
  anyRequested,
  firstRequested,
  freeName,
  defaultOrientationsGetter,
  storedRequests,
  wrapped,
  type DefaultOrientations,
  type StoredRequest,
} from './requests';
import rotation from './Rotation.swift';
import template from './ScreenController.swift';

export interface ListeningOptions {
  /** The keys to listen for. Of several for one property, the first that holds a request wins. */
  readonly keys: readonly KeyReference[];
  readonly defaultOrientations: DefaultOrientations;
  readonly deploymentTarget: number | undefined;
  /** The app delegate supplies a mask, which replaces the target's list. */
  readonly delegateSuppliesMask?: boolean;
  /** The scene delegate that supplies one from iOS 27 on. */
  readonly sceneWithMask?: string;
  /** What holds requests in the window. The delegates then have the default, and `defaultOrientations` is not used. */
  readonly store?: string;
}

export interface MemberOptions extends ListeningOptions {
  /** The names of the members that the controller already has. */
  readonly takenNames?: readonly string[];
  /** What it answers today, for a property other than orientations. That stands while nothing is asked. */
  readonly ownAnswer?: string;
}

/** What a controller needs to serve one property. Declarations go in the class itself, not an extension. */
export interface ControllerMembers {
  /** Stored properties, which tell UIKit when they change, and the methods that they call. */
  readonly properties: readonly string[];
  readonly methods: readonly string[];
  /** Modifiers for the root view, which capture `self` and so must follow `super.init`. */
  readonly listeners: readonly string[];
  readonly answer: string;
  /** The `childFor…` override. Orientations have none. */
  readonly childAnswer: string | undefined;
}

/** A hosting controller that takes any view, as `name(rootView:)`. */
export function hostingController(name: string, options: ListeningOptions): string {
  const members = SCREEN_PROPERTIES.filter((property) => options.keys.some((key) => key.property === property)).map(
    (property) => controllerMembers(property, options),
  );
  const answers = members.flatMap(({ answer, childAnswer }) => (childAnswer ? [answer, childAnswer] : [answer]));
  return render(template, {
    part: 'controller',
    names: { ScreenController: name },
    slots: {
      properties: members.flatMap(({ properties }) => properties).join('\n\n'),
      listeners: members.flatMap(({ listeners }) => listeners).join('\n'),
      answers: [...answers, ...members.flatMap(({ methods }) => methods)].join('\n\n'),
    },
  });
}

export function controllerMembers(property: ScreenProperty, options: MemberOptions): ControllerMembers {
  const requests = storedRequests(property, options.keys, options.takenNames);
  if (requests.length === 0) throw new Error(`There is no key for ${property}.`);
  if (property === 'orientations') return orientationMembers(requests, options);

  const {
    override: answer,
    childOverride: childAnswer,
    valueType,
    updateCall: updateMethod,
  } = PROPERTY_FACTS[property];
  const names = {
    'hidesHomeIndicator || super.prefersHomeIndicatorAutoHidden': wrapped(
      firstRequested(requests, options.ownAnswer ?? `super.${answer}`),
    ),
    'hidesHomeIndicator ? nil : super.childForHomeIndicatorAutoHidden': wrapped(
      `${anyRequested(requests)} ? nil : super.${childAnswer}`,
    ),
    prefersHomeIndicatorAutoHidden: answer,
    childForHomeIndicatorAutoHidden: childAnswer,
    Bool: valueType,
  };
  return {
    properties: forEachRequest('request', requests, updateMethod),
    methods: [],
    listeners: forEachRequest('listener', requests),
    answer: render(template, { part: 'answer', names }),
    childAnswer: render(template, { part: 'child', names }),
  };
}

/** The statement with which a controller tells UIKit that its answer has changed. */
export function updateCall(property: ScreenProperty, deploymentTarget: number | undefined): string {
  if (property === 'orientations') return render(rotation, { part: 'update-call', deploymentTarget });
  return `${PROPERTY_FACTS[property].updateCall}()`;
}

function orientationMembers(requests: readonly StoredRequest[], options: MemberOptions): ControllerMembers {
  const { takenNames = [], deploymentTarget, delegateSuppliesMask, sceneWithMask, store } = options;
  const applyOrientations = freeName('applyOrientations', takenNames);
  const defaultOrientations = freeName('defaultOrientations', takenNames);
  const names = {
    defaultOrientations,
    isAskingDelegate: freeName('isAskingDelegate', takenNames),
    '{ .portrait }': defaultOrientationsGetter(options.defaultOrientations),
    'requestedOrientations ?? defaultOrientations': wrapped(firstRequested(requests, defaultOrientations)),
    'requestedOrientations else': `${wrapped(firstRequested(requests, 'nil')).replace(/ \?\? nil$/, '')} else`,
    'var allowed': sceneWithMask ? undefined : 'let allowed',
    OrientationSceneDelegate: sceneWithMask,
    OrientationRequests: store,
  };
  const sections = { 'may-recurse': delegateSuppliesMask, 'scene-mask': sceneWithMask !== undefined };
  const part = (name: string, slots = {}): string => render(template, { part: name, names, sections, slots });
  const allowed = part('allowed-by-delegate');
  return {
    properties: [
      ...(store ? [] : [part('default-orientations')]),
      ...forEachRequest('request', requests, applyOrientations),
      ...(delegateSuppliesMask ? [part('delegate-flag')] : []),
    ],
    methods: [render(rotation, { part: 'apply', names: { applyOrientations }, deploymentTarget })],
    listeners: forEachRequest('listener', requests),
    answer: store
      ? part('held-orientations-answer', { 'allowed-beside-holder': allowed })
      : part('orientations-answer', { allowed: delegateSuppliesMask ? allowed : undefined }),
    childAnswer: undefined,
  };
}

function forEachRequest(part: string, requests: readonly StoredRequest[], onChange?: string): string[] {
  return requests.map(({ key, name }) =>
    render(template, {
      part,
      names: {
        hidesHomeIndicator: name,
        HomeIndicatorAutoHiddenKey: key.name,
        setNeedsUpdateOfHomeIndicatorAutoHidden: onChange,
      },
    }),
  );
}
