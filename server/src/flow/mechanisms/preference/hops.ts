import type { Program } from '../../../program/program';
import { ownerOf, qualifiedName } from '../../../program/types';
import type { Node, TypeDeclaration } from '../../../swift/syntax';
import { calleeName, enclosingMember, nameLocation } from '../../../swift/walk';
import { capitalised } from '../../../text/prose';
import type { Answer } from '../../answers';
import type { Doubt } from '../../doubt';
import type { Hop } from '../../hop';
import { connectionOf, entryPoint, isSceneDelegate } from '../../launch/entry';
import { liveRoots } from '../../launch/roots';
import { doubtClause } from '../../outcome/doubt-clause';
import type { Cause, Verdict } from '../../outcome/verdict';
import { hopsAlong, isBuilt, type End, type Route, type RouteHop } from '../../screens/route';
import type { JudgedUse } from './judged-uses';

/** A route that is longer than this is shown with its middle left out. */
const MOST_HOPS = 60;
const SWIFTUI_ROOT = about('controller', "SwiftUI's root controller", 'hosts the scene');

/** The chain from a use up to the entry point, along `route`. */
export function hopsOf(program: Program, { use, verdict }: JudgedUse, route: Route): Hop[] {
  const along = hopsAlong(route, MOST_HOPS);
  const hops = along.flatMap((met) => wordsFor(program, met, route));
  const owner = ownerOf(program, use.node);
  // A view that is never shown has no hop of its own.
  const isUnshown = !isBuilt(route) && !along.some(({ kind }) => kind === 'view');
  if (owner && isUnshown) hops.push(about('view', qualifiedName(owner), 'is not shown by the app', owner, 'unknown'));
  const chain = [...hops, ...hopsAbove(program, route.end)];
  const isRooted = ['scene', 'window', 'storyboard'].includes(route.end.kind);
  return marked(program, isRooted || verdict?.kind !== 'blocked' ? chain : [...chain, ...rootHops(program)], verdict);
}

/** From the root controller up. */
export function rootHops(program: Program): Hop[] {
  const [root] = liveRoots(program);
  if (root) return [hostHop(root.controller, root.node), ...hopsAbove(program, root.route.end)];
  const entry = entryPoint(program);
  return [...(entry?.kind === 'swiftui-app' ? [SWIFTUI_ROOT] : []), ...entryHops(program)];
}

function wordsFor(program: Program, met: RouteHop, route: Route): Hop[] {
  switch (met.kind) {
    case 'view': {
      const shown = about('view', qualifiedName(met.type), `is shown in ${holderName(program, met.node)}`, met.type);
      return [{ ...shown, site: nameLocation(met.node) }];
    }
    case 'boundary':
      return route.boundary?.node === met.node
        ? [worded('boundary', met.name, `The preference stops at this ${met.name}`, met.node, 'broken')]
        : [about('boundary', met.name, 'presents it', met.node)];
    case 'doubt': {
      const { name, node } = met.doubt;
      const matters = route.doubt === met.doubt && !route.boundary;
      return matters
        ? [worded('boundary', name, `Whether preferences leave ${name} is not known`, node, 'unknown')]
        : [];
    }
    case 'listener': {
      const { call } = met.listener;
      return [worded('listener', calleeName(call) ?? 'listener', `${holderName(program, call)} listens here`, call)];
    }
    case 'hosting':
      return [hostHop(met.controller, met.node)];
    case 'embedding':
      return [about('boundary', met.representable.name, 'embeds the controller in SwiftUI', met.representable)];
    case 'use':
      return [];
  }
}

function hopsAbove(program: Program, end: End): Hop[] {
  switch (end.kind) {
    case 'scene':
      return [SWIFTUI_ROOT, ...entryHops(program)];
    case 'window': {
      const installer = ownerOf(program, end.node);
      if (!installer || !isSceneDelegate(program, installer)) return entryHops(program);
      const installs = about('scene-delegate', installer.name, "makes it the window's root", installer);
      const site = nameLocation(end.node.target);
      return [{ ...installs, site }, connectionHop(program, installer), ...entryHops(program)];
    }
    case 'storyboard':
      return [
        { ...worded('manifest', 'Main storyboard', 'The main storyboard starts with it'), location: end.location },
        ...entryHops(program),
      ];
    case 'presented':
      return [worded('controller', 'present', `${holderName(program, end.node)} presents it`, end.node)];
    case 'unknown':
      return [doubtHop('boundary', end.doubt)];
    case 'contained':
    case 'preview':
    case 'unused':
    case 'returned':
      return [];
  }
}

function connectionHop(program: Program, delegate: TypeDeclaration): Hop {
  const connection = connectionOf(program, delegate);
  const manifest = (message: string): Hop => worded('manifest', 'Scene manifest', message);
  switch (connection.kind) {
    case 'code':
      return about('manifest', 'delegateClass', `names ${delegate.name}`, connection.node);
    case 'manifest':
      return { ...manifest(`The scene manifest names ${delegate.name}`), location: connection.location };
    case 'unknown':
      return { ...manifest(capitalised(doubtClause(connection.doubt))), state: 'unknown' };
    case 'none': {
      const location = program.target.info?.manifest?.erased?.setting;
      const message = location
        ? "Manifest generation erases Info.plist's scene configurations"
        : `Nothing names ${delegate.name}`;
      return { ...manifest(message), state: 'broken', location };
    }
  }
}

function entryHops(program: Program): Hop[] {
  const type = entryPoint(program)?.type;
  return type ? [about('entry-point', type.name, 'is the entry point', type)] : [];
}

function hostHop(controller: TypeDeclaration | undefined, site: Node): Hop {
  if (!controller) return worded('controller', 'UIHostingController', 'A plain UIHostingController hosts it', site);
  return { ...about('controller', controller.name, 'hosts it', controller), site: nameLocation(site) };
}

/** Shows the verdict on the hop that it is about, adding that hop where the route does not pass it. */
function marked(program: Program, hops: readonly Hop[], verdict: Verdict | undefined): Hop[] {
  if (verdict?.kind === 'blocked') return withHop(hops, { ...causeHop(program, verdict.cause), state: 'broken' });
  if (verdict?.kind === 'reaches')
    return verdict.answer ? withHop(hops, answerHop(verdict.answer), 'listener') : [...hops];
  if (!verdict || hops.some(({ state }) => state === 'unknown')) return [...hops];
  const { doubt } = verdict;
  const isAboutHost = doubt.kind === 'swizzling' || doubt.kind === 'not-full-screen';
  return withHop(hops, doubtHop(isAboutHost ? 'controller' : 'boundary', doubt));
}

function doubtHop(kind: Hop['kind'], doubt: Doubt): Hop {
  return worded(kind, doubt.name, capitalised(doubtClause(doubt)), doubt.node, 'unknown');
}

function withHop(hops: readonly Hop[], extra: Hop | undefined, after?: Hop['kind']): Hop[] {
  if (!extra) return [...hops];
  const same = hops.findIndex(({ kind, name }) => kind === extra.kind && name === extra.name);
  if (same >= 0) return hops.map((each, index) => (index === same ? { ...each, ...extra, site: undefined } : each));
  const next = after
    ? hops.findIndex(({ kind }) => kind === after) + 1
    : hops.findIndex(({ kind }) => kind === 'controller');
  const at = next < 0 ? hops.length : next;
  return [...hops.slice(0, at), extra, ...hops.slice(at)];
}

function answerHop({ kind, node, owner }: Answer): Hop | undefined {
  if (kind === 'override') return undefined;
  const name = kind === 'delegate' ? owner.name : (calleeName(node) ?? '');
  return about('listener', name, 'passes it to the system', node);
}

function causeHop(program: Program, cause: Cause): Hop {
  switch (cause.kind) {
    case 'undefined-modifier':
      return worded('listener', 'No key or listener', 'Nothing defines the modifier');
    case 'nothing-listens':
      return worded('listener', 'No listener', 'Nothing on the way up listens for the key');
    case 'not-installed':
      return about('controller', cause.controller.name, 'listens, but UIKit never asks it', cause.controller);
    case 'not-listening': {
      const fault = cause.listener ? 'does not answer UIKit with what it hears' : 'does not listen for the key';
      return about('controller', cause.controller.name, fault, cause.controller);
    }
    case 'scene-delegate-not-connected': {
      const { location, message } = connectionHop(program, cause.delegate);
      const unnamed = worded('manifest', 'Scene manifest', `Nothing names ${cause.delegate.name}`, cause.delegate);
      return location ? { ...unnamed, message, location } : unnamed;
    }
    case 'app-delegate-not-connected':
      return worded('listener', cause.delegate.name, `Nothing attaches ${cause.delegate.name}`, cause.delegate);
  }
}

function holderName(program: Program, node: Node): string {
  const owner = ownerOf(program, node);
  return owner && owner.keyword !== 'extension'
    ? qualifiedName(owner)
    : (enclosingMember(node)?.name ?? 'top-level code');
}

function worded(kind: Hop['kind'], name: string, message: string, node?: Node, state: Hop['state'] = 'holds'): Hop {
  return { kind, name, message, state, location: node && nameLocation(node) };
}

/** A hop whose message starts with its name. */
function about(kind: Hop['kind'], name: string, predicate: string, node?: Node, state?: Hop['state']): Hop {
  return worded(kind, name, `${name} ${predicate}`, node, state);
}
