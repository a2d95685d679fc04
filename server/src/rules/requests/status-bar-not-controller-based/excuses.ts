import { statusBarInPlist, type ApplicationSetter, type StatusBarProperty } from '../../../flow/application-status-bar';
import { inheritedValue } from '../../../flow/device-values';
import { familiesOf, fixedLimit } from '../../../flow/launch/app-mask';
import { isController } from '../../../flow/mechanisms/occasions';
import type { ScreenValue } from '../../../flow/screen-values';
import type { Program } from '../../../program/program';
import { mayRun } from '../../../program/reachability';
import { foreignSuperclasses, lineageOf, ownerOf } from '../../../program/types';
import { focusOf, sourceOf } from '../../../swift/walk';
import { controllerRequests, type ControllerRequest } from '../status-bar-requests';
import { runningSetters } from './find';

/** Why a request that does nothing harms nobody. */
export interface Excuse {
  readonly clause: string;
  /** Whether its result is known to hold without it. */
  readonly isProven: boolean;
}

export function excuseOfRequest(program: Program, { property, value, key }: ControllerRequest): Excuse | undefined {
  const setters = runningSetters(program).filter((setter) => setter.property === property);
  const inPlist = statusBarInPlist(program, property);
  if (inPlist === undefined) return { clause: 'Info.plist may give the same result', isProven: false };
  if (value === inPlist && setters.every((setter) => setter.value === value))
    return { clause: 'Info.plist already gives the same result', isProven: !key };
  if (setters.some((setter) => mayAgree(setter.value, value)))
    return { clause: "UIApplication's own setter may give the same result", isProven: false };
  return excuseByAppearance(program, property, value);
}

export function excuseOfSetter(program: Program, { node, property, value }: ApplicationSetter): Excuse | undefined {
  if (!mayRun(program, node)) return { clause: 'This code never runs', isProven: false };
  const requests = controllerRequests(program).filter((request) => request.property === property);
  if (value === inheritedValue(property, 'iphone')) {
    // Beside a setter that asks for something else it is one half of a pair, which the cure of that one needs.
    const isPaired = runningSetters(program).some((each) => each.property === property && each.value !== value);
    return { clause: 'It asks for what controllers give by default', isProven: requests.length === 0 && !isPaired };
  }
  const owner = ownerOf(program, node);
  const lineage = owner ? lineageOf(program, owner).types : [];
  const agreeing = requests.filter((request) => mayAgree(request.value, value));
  const own = agreeing.find((request) => lineage.some((type) => type === ownerOf(program, request.node)));
  if (own)
    return { clause: `${own.label} asks for the same`, isProven: own.value !== undefined && own.value === value };
  // A controller's own screen needs an answer of its own, or its container's; other code may speak for any screen.
  const other = agreeing.find(
    (request) => !owner || !isController(program, owner) || mayAnswerForOthers(program, request),
  );
  if (other) return { clause: `${other.label} may give the same result`, isProven: false };
  return excuseByAppearance(program, property, value);
}

function mayAnswerForOthers(program: Program, { node }: ControllerRequest): boolean {
  const owner = ownerOf(program, node);
  if (!owner || owner.keyword === 'extension') return owner !== undefined;
  return foreignSuperclasses(program, owner).some((name) =>
    /(Navigation|TabBar|Page\w*|Split\w*)Controller$/.test(name),
  );
}

function mayAgree(a: ScreenValue | undefined, b: ScreenValue | undefined): boolean {
  return a === undefined || b === undefined || a === b;
}

const SCHEME_NAMES = ['preferredColorScheme', 'toolbarColorScheme', 'overrideUserInterfaceStyle', 'barStyle'];

/** The default style follows the colour scheme, and an iPhone shows no status bar in landscape. */
function excuseByAppearance(
  program: Program,
  property: StatusBarProperty,
  value: ScreenValue | undefined,
): Excuse | undefined {
  const isSideways = familiesOf(program).every(
    (family) =>
      family === 'iphone' && fixedLimit(program, family)?.orientations.every((each) => each.startsWith('landscape')),
  );
  if (isSideways) return { clause: 'An iPhone shows no status bar in landscape', isProven: false };
  if (property === 'status-bar-hidden') return undefined;
  const [scheme, written] = value === 'darkContent' ? ['Light', /\.light\b/] : ['Dark', /\.(dark|black)\b/];
  const isForced =
    program.target.info?.interfaceStyle?.value === scheme ||
    SCHEME_NAMES.flatMap((name) => program.references(name)).some(
      ({ parent }) => parent && written.test(sourceOf(parent, focusOf(parent))),
    );
  return isForced ? { clause: "The app's colour scheme may give the same result", isProven: false } : undefined;
}
