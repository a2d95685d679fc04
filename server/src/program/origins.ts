import type {
  Call,
  Declaration,
  FunctionDeclaration,
  Node,
  TypeDeclaration,
  VariableDeclaration,
} from '../swift/syntax';
import {
  ancestors,
  calleeName,
  callOf,
  descendants,
  enclosingMember,
  fileOf,
  isLocal,
  isReference,
  ownMembers,
  type MemberDeclaration,
} from '../swift/walk';
import { fittestFor, memberwiseParameters, propertyFilledBy } from './arguments';
import { constructedType, resolve } from './bindings';
import { examplesOf, type Found } from './doubt';
import { argumentsBySlot, mayGetTo, parametersOfClosure, slotOf, type Slot } from './evaluation';
import { constructionsOf } from './mentions';
import type { Program } from './program';
import { mayRun } from './reachability';
import { isView, readsOf } from './references';
import { lineageOf, membersNamed, ownerOf } from './types';
import { unfollowedHelpers, usesInSight } from './unfollowed';
import { mayChangeUnseen, writesOf } from './writes';

/** Where the value that a statement acts on is chosen: the statement itself, or a call of the helper that holds it. */
export interface Origin {
  readonly site: Node;
  /** From the statement out to the site. */
  readonly path: readonly Node[];
  /** What the calls on the path pass. */
  readonly given: ReadonlyMap<Slot, Node>;
}

/** Which code is there only to do the job for its callers, whether or not they pass the value. */
export interface Helpers {
  isHelper(member: MemberDeclaration): boolean;
  isHelperType(type: TypeDeclaration): boolean;
  /** Whether a struct's property is there to bring the value in, so that whoever builds the struct chooses it. */
  carriesValue(property: VariableDeclaration): boolean;
}

interface Caller {
  readonly site: Node;
  readonly given: ReadonlyMap<Slot, Node>;
}

const LONGEST_PATH = 7;
/** In files: the protocol's, the real one's and a mock's or two. */
const MOST_IMPLEMENTATIONS = 4;

/** Empty where the statement never runs. */
export function originsOf(program: Program, statement: Node, value: Node | undefined, helpers: Helpers): Origin[] {
  const climb = (origin: Origin, open: readonly Node[]): Origin[] => {
    const { site, path, given } = origin;
    if (!path.every((node) => mayGetTo(program, node, { given })) || !mayRun(program, site)) return [];
    const read = slotsReadBy(program, open);
    const callers = path.length < LONGEST_PATH ? callersOf(program, site, read, helpers) : [];
    const outer = callers.filter(
      (caller) =>
        !path.some(
          (node) =>
            enclosingMember(node) === enclosingMember(caller.site) &&
            node.start <= caller.site.start &&
            caller.site.end <= node.end,
        ),
    );
    if (outer.length === 0) return [origin];
    return outer.flatMap((caller) =>
      climb(
        { site: caller.site, path: [...path, caller.site], given: new Map([...given, ...caller.given]) },
        [...slotsReadBy(program, open, caller.given)].flatMap((slot) => caller.given.get(slot) ?? []),
      ),
    );
  };
  return climb({ site: statement, path: [statement], given: new Map() }, value ? [value] : []);
}

/** Through locals, and through what is `given`. */
function slotsReadBy(program: Program, code: readonly Node[], given?: ReadonlyMap<Slot, Node>): Set<Slot> {
  const slots = new Set<Slot>();
  const pending = new Set(code);
  for (const root of pending) {
    for (const slot of descendants(root).flatMap((node) => (isReference(node) && slotOf(program, node)) || [])) {
      slots.add(slot);
      const passed = given?.get(slot);
      if (passed) pending.add(passed);
      if (!('kind' in slot) || !isLocal(slot)) continue;
      pending.add(slot);
      for (const write of writesOf(program, slot))
        for (const each of [write.value, ...subjectsAround(write, slot)]) pending.add(each);
    }
  }
  return slots;
}

/** What the choices between a local and one of its writes depend on. */
function subjectsAround(write: Node, local: Node): Node[] {
  return ancestors(write).flatMap((above) =>
    above.kind === 'choice' && above.start >= local.end ? above.conditions : [],
  );
}

/** A dependency that is a struct of closures is called through the property that each closure fills. */
function callersOfClosure(program: Program, site: Node, read: ReadonlySet<Slot>): Caller[] {
  const closure = ancestors(site)
    .filter((above) => above.kind === 'closure')
    .find((each) => parametersOfClosure(each).some((parameter) => read.has(parameter)));
  const call = closure?.parent?.kind === 'call' ? closure.parent : undefined;
  const argument = call?.arguments.find(({ value }) => value === closure);
  const type = call && constructedType(program, call);
  if (!closure || !call || !argument || type?.keyword !== 'struct' || isView(program, type)) return [];
  const property = propertyFilledBy(type, call, argument);
  return (property ? usesOf(program, property, readsOf(program, property)) : []).map((reference) => {
    const caller = callOf(reference);
    const given = parametersOfClosure(closure).flatMap((parameter, index) => {
      const value = caller?.arguments[index]?.value;
      return value ? [[parameter, value] as const] : [];
    });
    return { site: caller ?? reference, given: new Map(given) };
  });
}

function callersOf(program: Program, site: Node, read: ReadonlySet<Slot>, helpers: Helpers): Caller[] {
  const throughProperty = callersOfClosure(program, site, read);
  if (throughProperty.length > 0) return throughProperty;
  const member = ancestors(site).find((above) => above.kind === 'function') ?? enclosingMember(site);
  if (!member) return [];
  if (member.kind === 'variable' && member.observers.some((each) => each === site || ancestors(site).includes(each))) {
    const writes = mayChangeUnseen(program, member) ? [] : writesOf(program, member);
    return writes.map((write) => ({ site: write, given: new Map([[member, write.value]]) }));
  }
  const parameters = member.kind === 'function' ? member.parameters : [];
  const isCalledByName = !['init', 'body'].includes(member.name) && !member.modifiers.includes('override');
  const isPassed = parameters.some((each) => read.has(each));
  if (isCalledByName && (isPassed || (helpers.isHelper(member) && isCalledForItself(program, member)))) {
    return usesOf(program, member, readsOf(program, member))
      .filter((reference) => !mayBeNamesake(program, member, reference))
      .map((reference) => {
        const call = callOf(reference);
        return { site: call ?? reference, given: call ? argumentsBySlot(call, parameters) : new Map() };
      });
  }
  const owner = ownerOf(program, site);
  if (owner?.keyword !== 'struct') return [];
  const isPassedIn = [...memberwiseParameters(owner).values()].some(
    (property) => read.has(property) && property.attributes.length === 0 && helpers.carriesValue(property),
  );
  if (!isPassedIn && !helpers.isHelperType(owner)) return [];
  return usesOf(program, owner, constructionsOf(program, owner)).flatMap((call) => {
    if (call.kind !== 'call') return [];
    const applied = calleeName(call.parent) === 'modifier' ? call.parent : undefined;
    return { site: applied ?? call, given: propertiesGivenBy(program, owner, call) };
  });
}

/** A coordinator's `start()` is called with many others through one protocol, and its callers choose nothing. */
function isCalledForItself(program: Program, member: MemberDeclaration): boolean {
  const owner = ownerOf(program, member);
  const protocols = owner ? lineageOf(program, owner).types.filter((each) => each !== owner) : [];
  const requirements = protocols.flatMap(ownMembers).filter(({ name }) => name === member.name);
  return requirements.length === 0 || program.sourcesWith([member.name, member.kind]).length <= MOST_IMPLEMENTATIONS;
}

/** With no use in sight the origin stays in the helper, so nothing goes unjudged. */
function usesOf(program: Program, helper: Declaration, found: Found): readonly Node[] {
  return examplesOf(found).length > 0 ? usesInSight(program, helper, found) : [];
}

/** Whether a helper on the path may have further callers, which may choose other values. */
export function mayHaveSiblings(program: Program, { path }: Origin): boolean {
  const unfollowed: ReadonlyMap<Node, unknown> = unfollowedHelpers(program);
  return path.slice(0, -1).some((node) => ancestors(node).some((above) => unfollowed.has(above)));
}

/** A call of one plain word, such as `lock()`, on something of unknown type, in a file that never names the helper's type. */
function mayBeNamesake(program: Program, member: MemberDeclaration, reference: Node): boolean {
  const owner = ownerOf(program, member);
  if (!owner || owner.keyword === 'extension' || !isReference(reference) || /[A-Z]/.test(member.name)) return false;
  const isBare = callOf(reference)?.arguments.length === 0 && !resolve(program, reference).exact;
  return isBare && !program.sourcesWith(owner.name).some(({ path }) => path === fileOf(reference).path);
}

function propertiesGivenBy(program: Program, type: TypeDeclaration, call: Call): Map<Slot, Node> {
  const written = membersNamed(program, type, 'init').filter(
    (each): each is FunctionDeclaration => each.kind === 'function',
  );
  const [initialiser] = fittestFor(call, written);
  if (initialiser) {
    const filled = initialiser.body.flatMap((statement) => {
      const slot =
        statement.kind === 'assignment' && isReference(statement.target) && slotOf(program, statement.target);
      return slot ? [[slot, statement.value] as const] : [];
    });
    return new Map([...argumentsBySlot(call, initialiser.parameters), ...filled]);
  }
  const properties = memberwiseParameters(type);
  const passed = argumentsBySlot(call, [...properties.keys()]);
  return new Map(
    [...properties].flatMap(([parameter, property]) => {
      const value = passed.get(parameter) ?? (property.attributes.length === 0 ? property.value : undefined);
      return value ? [[property, value] as const] : [];
    }),
  );
}
