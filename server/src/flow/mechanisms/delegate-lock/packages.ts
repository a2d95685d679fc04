import { resolve } from '../../../program/bindings';
import type { Program } from '../../../program/program';
import { lineageOf } from '../../../program/types';
import type { DeviceFamily } from '../../../project/orientation';
import type { Call, TypeDeclaration } from '../../../swift/syntax';
import { callOf, enclosing, fileOf, isInPreview } from '../../../swift/walk';
import { DELEGATE_MASK_LABEL, isConstant, namesReadBy, uiKitAnswers } from '../../answers';
import { masksOn, onlyValue, type Mask } from '../../device-values';
import { labelOf } from '../../label';
import { hasUnreadAdaptor, replacesApplicationDelegate } from '../../launch/adaptors';
import { adaptors, entryPoint } from '../../launch/entry';
import { delegateLink, entryLinks } from '../../launch/links';
import { maskMethods } from '../../mask-methods';
import { broken, holds, inDoubt, outcomeAlong, type Link } from '../../outcome/links';
import { onEachFamily } from '../../outcome/orientations';
import type { Outcome } from '../../outcome/outcome';
import { forwardingOf } from '../../screens/forwarding';
import type { Mechanism } from '../mechanism';
import { helperLinks } from '../sites';

/** A package whose modifier only records a request, for the app delegate to return as `holder.shared.mask`. */
export interface LockPackage {
  readonly module: string;
  readonly modifier: string;
  readonly holder: string;
  readonly mask: string;
}

export interface PackageRequest {
  readonly call: Call;
  readonly lockPackage: LockPackage;
}

/** Two packages go by the name swiftui-interface-orientation. */
const LOCK_PACKAGES: readonly LockPackage[] = [
  {
    module: 'InterfaceOrientation',
    modifier: 'interfaceOrientations',
    holder: 'InterfaceOrientationCoordinator',
    mask: 'supportedOrientations',
  },
  {
    module: 'SwiftUIInterfaceOrientation',
    modifier: 'supportedInterfaceOrientations',
    holder: 'InterfaceOrientationManager',
    mask: 'supportedInterfaceOrientations',
  },
];

export function maskExpressionOf({ holder, mask }: LockPackage): string {
  return `${holder}.shared.${mask}`;
}

export function isWiringKnown(program: Program): boolean {
  const entry = entryPoint(program);
  if (!entry || entry.kind === 'custom' || program.blindSpot(DELEGATE_MASK_LABEL)) return false;
  return !hasUnreadAdaptor(program) && !replacesApplicationDelegate(program);
}

/** Uses of a lock package, or of a copy of its sources. */
function packageRequests(program: Program): PackageRequest[] {
  return LOCK_PACKAGES.flatMap((lockPackage) => {
    const { module, modifier, holder } = lockPackage;
    const isImported = program.importsModule(module);
    if (!isImported && !program.mentions([holder, 'type'])) return [];
    const calls = program.references(modifier, [modifier, 'member']).flatMap((reference) => {
      const call = reference.kind === 'member' && reference.base ? callOf(reference) : undefined;
      const [argument, more] = call?.arguments ?? [];
      if (!call || !argument || more || argument.label || argument.trailing || isInPreview(call)) return [];
      const { declarations } = resolve(program, reference);
      const isPackages = declarations.every((each) => fileOf(each).text.includes(holder));
      return isPackages && (isImported || declarations.length > 0) ? call : [];
    });
    return calls.map((call) => ({ call, lockPackage }));
  });
}

/** Those in an app where nothing gives UIKit the package's mask. */
export function unreadRequests(program: Program): PackageRequest[] {
  return packageRequests(program).filter(({ lockPackage }) => !mayBeAnswered(program, lockPackage));
}

export const packageLock: Mechanism = {
  requestsIn: (program) =>
    packageRequests(program).map(({ call, lockPackage }) => {
      const maskOn = (family: DeviceFamily): Mask | undefined =>
        onlyValue(
          masksOn(
            program,
            family,
            call.arguments.map(({ value }) => value),
          ),
        );
      const outcome = (): Outcome => {
        const reader = readerLink(program, lockPackage);
        const links = [
          ...helperLinks(program, { site: call, path: [call] }),
          holds('lock', lockPackage.holder, `${lockPackage.holder} holds it, and tells UIKit to ask again`),
          reader,
          ...entryLinks(program),
        ];
        const explanation = `It reaches ${reader.name}, which tells the system about orientations.`;
        return outcomeAlong(links, { headline: `reaches ${reader.name}`, explanation }, onEachFamily(program, maskOn));
      };
      return {
        mechanism: 'delegate-lock',
        node: call,
        label: labelOf({ node: call }),
        property: 'orientations',
        outcome,
        claim: () => ({ holders: [call], level: 'app', lingers: false, valueOn: maskOn }),
      };
    }),
};

function readerLink(program: Program, lockPackage: LockPackage): Link {
  const method = maskMethods(program).find(({ node }) => namesReadBy(program, node).has(lockPackage.holder));
  if (method) return delegateLink(program, method);
  const link = holds(
    'app-delegate',
    'No mask method',
    `no app delegate is seen to return ${maskExpressionOf(lockPackage)}`,
  );
  return (mayBeAnswered(program, lockPackage) ? inDoubt : broken)(link, 'nothing reads the lock');
}

function mayBeAnswered(program: Program, { holder, mask }: LockPackage): boolean {
  if (!isWiringKnown(program) || program.blindSpot(holder) || hasUnseenDelegate(program)) return true;
  const answers = uiKitAnswers(program, 'orientations');
  if (answers.some(({ node }) => namesReadBy(program, node).has(holder))) return true;
  if (answers.every(isConstant) && !forwardingOf(program, 'orientations')) return false;
  // The mask may get to an answer through a variable.
  return program.references(mask, holder).some((node) => !callOf(node) && enclosing(node, 'type')?.name !== holder);
}

/** A delegate, or a superclass of one, whose source is absent may return the mask. */
function hasUnseenDelegate(program: Program): boolean {
  const entry = entryPoint(program);
  const delegates = entry?.kind === 'app-delegate' ? [entry.type] : adaptors(program).map(({ delegate }) => delegate);
  return delegates.some((delegate) => !delegate || !hasPlainBase(program, delegate));
}

/** Whether every superclass is either the app's or one of the two that Apple's templates use. */
export function hasPlainBase(program: Program, delegate: TypeDeclaration): boolean {
  const base = lineageOf(program, delegate).types.findLast(({ keyword }) => keyword === 'class')?.inherits[0]?.name;
  return base === 'NSObject' || base === 'UIResponder';
}
