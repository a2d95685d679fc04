import type { Program } from '../../../program/program';
import { ownerOf, qualifiedName } from '../../../program/types';
import { DEVICE_FAMILIES, intersect, spellMask, type Orientation } from '../../../project/orientation';
import { placeOf } from '../../../swift/place';
import { soleResult, statementsOf } from '../../../swift/walk';
import { DELEGATE_MASK_LABEL, uiKitAnswers, type Override } from '../../answers';
import { labelOf } from '../../label';
import { multitasksOnIPad } from '../../launch/allowances';
import { connectionOf, entryPoint, isSceneDelegate, isWholeApp } from '../../launch/entry';
import { constantMask } from '../../masks';
import { doubtClause } from '../../outcome/doubt-clause';
import { broken, holds, inDoubt, outcomeAlong, type Link } from '../../outcome/links';
import type { Outcome } from '../../outcome/outcome';
import type { Mechanism } from '../mechanism';
import { gates, gatesAbove } from './gates';
import { readsStore, type Probe } from './machinery';
import { windowRequests, type WindowRequest } from './requests';

/** A delegate's lock that a view holds for as long as it is in a window. Where the view stands does not matter. */
export const windowRequest: Mechanism = {
  requestsIn: (program) =>
    windowRequests(program).map((request) => ({
      mechanism: 'delegate-lock',
      node: request.node,
      label: labelOf(request),
      property: 'orientations',
      outcome: () => outcomeOf(program, request),
      claim: () => ({
        holders: [request.node],
        level: 'app',
        lingers: false,
        valueOn: () => constantMask(program, request.value),
      }),
    })),
};

export function outcomeOf(program: Program, { node, value, probe }: WindowRequest): Outcome {
  const asked = constantMask(program, value);
  const owner = ownerOf(program, node);
  const entry = entryPoint(program)?.type;
  const delegate = delegateLink(program, probe);
  const deaf = gates(program).filter((gate) => !readsStore(program, gate.node, probe));
  const narrowing = gatesAbove(program, node, deaf);
  const links = [
    ...(owner ? [holds('view', qualifiedName(owner), `${qualifiedName(owner)} makes the request`, owner)] : []),
    holds('helper', probe.view.name, `${probe.view.name} holds it while it is in a window`, probe.view),
    updateLink(probe),
    ...narrowing.map((gate) => gateLink(program, gate, asked)),
    delegate,
    ...(entry ? [holds('entry-point', entry.name, `${entry.name} is the entry point`, entry)] : []),
  ];
  const allowed = narrowing.reduce((left, gate) => left && intersect(left, maskOf(program, gate) ?? left), asked);
  const { info } = program.target;
  const orientations = allowed && {
    ...Object.fromEntries((info?.deviceFamilies ?? DEVICE_FAMILIES).map((family) => [family, allowed])),
    ...(multitasksOnIPad(program) && { ipad: info?.orientations.ipad?.value }),
  };
  const explanation = `It reaches ${delegate.name}, which tells the system about orientations, for as long as its view is in a window.`;
  return outcomeAlong(links, { headline: `reaches ${delegate.name}`, explanation }, orientations);
}

function updateLink({ update, view }: Probe): Link {
  if (update) return holds('update', 'Update call', 'UIKit is told to ask again', update);
  const link = holds('update', 'Update call', `${view.name} is not seen to make UIKit ask again`, view);
  return inDoubt(link, 'UIKit may not ask again');
}

function maskOf(program: Program, gate: Override): readonly Orientation[] | undefined {
  return constantMask(program, soleResult(statementsOf(gate.node)));
}

function gateLink(program: Program, gate: Override, asked: readonly Orientation[] | undefined): Link {
  const { name } = gate.owner;
  const mask = maskOf(program, gate);
  const says = mask ? `allows only ${spellMask(mask)}` : 'has orientations of its own';
  const link = holds('controller', name, `${name} ${says} (${placeOf(gate.node)})`, gate.node);
  if (!mask || !asked) return inDoubt(link, `${name} may not allow it`);
  return intersect(mask, asked).length > 0 ? link : broken(link, `${name} does not allow it`);
}

function delegateLink(program: Program, probe: Probe): Link {
  const links = uiKitAnswers(program, 'orientations').flatMap((answer) => {
    if (answer.kind !== 'delegate' || !readsStore(program, answer.node, probe)) return [];
    const { owner, node } = answer;
    const isForScene = node.kind === 'function' && node.parameters.length === 1 && isSceneDelegate(program, owner);
    const link = (message: string): Link =>
      holds(isForScene ? 'scene-delegate' : 'app-delegate', owner.name, message, node);
    const connection = connectionOf(program, owner);
    if (connection.kind === 'none')
      return broken(link(`${owner.name} would answer UIKit with it, but nothing attaches it`), 'is not connected');
    if (connection.kind === 'unknown') return inDoubt(link(doubtClause(connection.doubt)), 'may not be connected');
    if (isForScene) return inDoubt(link(`UIKit asks ${owner.name} only from iOS 27`), 'acts from iOS 27');
    return link(`${owner.name} answers UIKit with it`);
  });
  const nearest = ['holds', 'unknown', 'broken'].flatMap((state) => links.filter((link) => link.state === state))[0];
  if (nearest) return nearest;
  const none = holds('app-delegate', 'No delegate', `no delegate's mask reads ${probe.store[0]?.name}`);
  const isSure = isWholeApp(program) && !program.blindSpot(DELEGATE_MASK_LABEL);
  return (isSure ? broken : inDoubt)(none, 'no delegate reads it');
}
