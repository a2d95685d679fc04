import type { Call, Collection, Declaration, Member, Name, Node, SwiftFile } from '../../swift/syntax';
import type { FunctionDeclaration, TypeDeclaration, VariableDeclaration } from '../../swift/syntax';
import { ancestors, chainHead, enclosing, fileOf, isDamaged, nameOf, soleResult } from '../../swift/walk';
import { NESTING_LIMIT, textAt, valueAt, type Entry, type Value, type Written } from '../formats/value';
import { branchTaken } from './choices';
import { argumentsFor, Declarations, typesIn, typesOfArgument, type HelperLookup } from './declarations';
import { initialise, parametersOf } from './initialisers';
import { callMethod, propertyOf } from './library';
import { interpolate, textOfLiteral } from './literals';
import { fixed, impliedAt, isNil, scalarAt, unknownAt } from './locals';
import type { Expressions, Local, Locals, Types } from './locals';
import { operate } from './operations';
import { casesOf, instanceOf, isPlainType, rawValueOf, typeOf } from './own-types';
import { constructedBy, emptyCollection, mayRunAgain, ownersOf, receiverTypes } from './references';
import { run } from './statements';

/** Functions can call each other twice at each level. The largest real manifests take a few thousand steps. */
const STEP_LIMIT = 200_000;

/** Of Tuist's and SwiftPM's, those that have initialisers. Helpers reuse such names for namespaces. */
const TOOL_TYPES = new Set(['Project', 'Package', 'Target', 'Settings', 'Path', 'SourceFilesList']);

/** The types whose extensions a literal's members are in. */
const LITERAL_TYPES: Partial<Record<Value['kind'], readonly string[]>> = {
  scalar: ['String'],
  list: ['Array'],
  dictionary: ['SettingsDictionary', 'Dictionary'],
};

/**
 * Works out a manifest's values from its source, through the constants, functions and types that it and its helpers
 * declare. What a helper, a function or a loop spells out may serve many targets, so it is `implied`, and never edited.
 */
export class Evaluator implements Expressions {
  private readonly declarations: Declarations;
  private readonly constants = new Map<Declaration, Value | undefined>();
  private readonly running = new Set<Declaration>();
  private stepsLeft = STEP_LIMIT;
  private depth = 0;

  constructor(
    private readonly manifest: SwiftFile,
    helpers: HelperLookup,
  ) {
    this.declarations = new Declarations(manifest, helpers);
  }

  evaluate(node: Node, locals: Locals, types: Types): Value {
    const isAllowed = this.stepsLeft-- > 0 && this.depth < NESTING_LIMIT;
    this.depth++;
    const value = isAllowed ? this.valueOf(node, locals, types) : undefined;
    this.depth--;
    return value ?? { ...this.placeOf(node), kind: 'unknown' };
  }

  declare(variable: VariableDeclaration, locals: Locals): Local {
    const types = typesIn(variable.type);
    const { value, getter, constant } = variable;
    const known = value ? this.evaluate(value, locals, types) : getter && this.resultOf(getter, new Map(locals), types);
    const startsAsNil = !value && !getter && !constant && variable.type?.optionalMark;
    return {
      value: startsAsNil ? scalarAt(variable, undefined) : (known ?? unknownAt(variable)),
      types,
      isConstant: value ? constant : getter !== undefined,
    };
  }

  apply(transform: Node, values: readonly Value[], locals: Locals, types: Types): Value {
    const [head, [first]] = [chainHead(transform), values];
    const follow = (path: Node | undefined): Value | undefined => {
      const owner = path?.kind === 'member' ? follow(path.base) : undefined;
      return path === head ? first : owner && this.property(owner, nameOf(path) ?? '', transform);
    };
    if (head.kind === 'opaque' && head.type === 'key_path_expression') return follow(transform) ?? unknownAt(transform);
    if (transform.kind !== 'closure' || transform.parameters.length > values.length) return unknownAt(transform);
    const bound = values.map((value, index) => [transform.parameters[index] ?? `$${index}`, fixed(value)] as const);
    return this.resultOf(transform.body, new Map([...locals, ...bound]), types) ?? unknownAt(transform);
  }

  typesOfProperty(owner: Value, name: string): Types {
    const [property] = this.membersOf(owner, name);
    return property?.kind === 'variable' ? typesIn(property.type) : typesOfArgument(name);
  }

  private describe(value: Value, asker: Node): string | undefined {
    const type = typeOf(value);
    if (!type || value.kind !== 'construction') return isNil(value) ? undefined : textAt(value);
    if (this.declarations.namesOf(type).includes('CustomStringConvertible'))
      return textAt(this.property(value, 'description', asker));
    return type.keyword === 'enum' && value.entries.size === 0 ? value.name : undefined;
  }

  private placeOf(node: Node): Written {
    const isOwn = fileOf(node) === this.manifest && !ancestors(node).some(mayRunAgain);
    return { ...impliedAt(node), ...(isOwn && { syntax: 'swift' }) };
  }

  private valueOf(node: Node, locals: Locals, types: Types): Value | undefined {
    switch (node.kind) {
      case 'literal':
        return { ...this.placeOf(node), kind: 'scalar', text: textOfLiteral(node), isNil: node.type === 'nil' };
      case 'opaque': {
        const text = interpolate(node, (hole) => this.describe(this.evaluate(hole, locals, undefined), hole));
        return text === undefined ? undefined : { ...this.placeOf(node), kind: 'scalar', text };
      }
      case 'name':
        return locals.get(node.name)?.value ?? this.name(node, locals.get('self')?.value, types);
      case 'member':
        return this.member(node, locals, types);
      case 'call':
        return this.call(node, locals, types);
      case 'collection':
        return this.collection(node, locals, types);
      case 'operation':
        return operate(node, locals, types, this);
      case 'cast':
        return this.evaluate(node.value, locals, typesIn(node.type));
      case 'choice': {
        const taken = branchTaken(node, locals, this);
        return taken && this.resultOf(taken.body, new Map([...locals, ...taken.bound]), types);
      }
      default:
        return undefined;
    }
  }

  /** The declarations that a name, `Type.name` or `.name` may refer to. */
  private meaningsOf(reference: Node, types: Types): Declaration[] {
    if (reference.kind === 'name') {
      const members = this.declarations.statics(reference.name, [enclosing(reference, 'type')?.name ?? '']);
      return members.length > 0 ? members : this.declarations.globals(reference.name, fileOf(reference));
    }
    if (reference.kind !== 'member') return [];
    const expected = ownersOf(reference, types);
    const members = this.declarations.statics(reference.name, expected);
    const isList =
      reference.parent?.kind !== 'collection' && !expected?.some((type) => /^(?:Product|Platform)$/.test(type));
    return members.length === 0 && isList && !reference.base
      ? this.declarations.statics(reference.name, ['Array'])
      : members;
  }

  private membersOf(owner: Value, name: string): Declaration[] {
    const type = typeOf(owner);
    return this.declarations.members(name, type ? this.declarations.namesOf(type) : (LITERAL_TYPES[owner.kind] ?? []));
  }

  /** The one enum of the project's own that `.name` or `Type.name` is a case of. */
  private enumOf(reference: Node, types: Types): TypeDeclaration | undefined {
    if (reference.kind !== 'member') return undefined;
    const [type, rival] = this.declarations
      .types(ownersOf(reference, types))
      .filter((each) => casesOf(each).some(({ name }) => name === reference.name));
    return type && !rival && isPlainType(type) ? type : undefined;
  }

  private constant(meanings: readonly Declaration[]): Value | undefined {
    const [variable, rival] = meanings.filter((meaning) => meaning.kind === 'variable');
    if (!variable || rival || isDamaged(variable)) return undefined;
    if (this.constants.has(variable)) return this.constants.get(variable);
    this.constants.set(variable, undefined);
    const isSettled = variable.constant || variable.getter || variable.modifiers.includes('static');
    if (isSettled) this.constants.set(variable, this.declare(variable, new Map()).value);
    return this.constants.get(variable);
  }

  private name(node: Name, self: Value | undefined, types: Types): Value | undefined {
    const isOwn = self && (node.name === 'rawValue' || this.membersOf(self, node.name).length > 0);
    return isOwn ? this.property(self, node.name, node) : this.constant(this.meaningsOf(node, types));
  }

  private member(node: Member, locals: Locals, types: Types): Value | undefined {
    const { base, name } = node;
    if (base?.kind === 'name' && locals.has(base.name))
      return this.property(this.evaluate(base, locals, undefined), name, node);
    const type = this.enumOf(node, types);
    if (type) return instanceOf(type, name, this.placeOf(node));
    const meanings = this.meaningsOf(node, types).filter(({ kind }) => kind === 'variable');
    // With no type to go by, `.name` may as well be a case of Tuist's own.
    if (meanings.length > 0) return (base ?? types) ? this.constant(meanings) : undefined;
    if (!base) return { ...this.placeOf(node), kind: 'construction', name, entries: new Map() };
    return name === 'allCases'
      ? this.allCases(node)
      : this.property(this.evaluate(base, locals, undefined), name, node);
  }

  private allCases(node: Member): Value | undefined {
    const [type, rival] = this.declarations.types(ownersOf(node, undefined));
    if (!type || rival || !isPlainType(type)) return undefined;
    const place = impliedAt(node);
    return { ...place, kind: 'list', items: casesOf(type).map(({ name }) => instanceOf(type, name, place)) };
  }

  private property(owner: Value, name: string, asker: Node): Value | undefined {
    const [property, rival] = this.membersOf(owner, name).filter((member) => member.kind === 'variable');
    if (rival || (property && isDamaged(property))) return undefined;
    if (property?.getter) return this.declare(property, new Map([['self', fixed(owner)]])).value;
    const type = typeOf(owner);
    if (type?.keyword !== 'enum') return type ? valueAt(owner, name) : propertyOf(owner, name, asker);
    return name === 'rawValue' && owner.kind === 'construction' ? rawValueOf(type, owner.name, asker) : undefined;
  }

  private call(call: Call, locals: Locals, types: Types): Value | undefined {
    const { callee } = call;
    if (callee.kind === 'closure') return this.resultOf(callee.body, new Map(locals), types);
    const empty = emptyCollection(call);
    if (empty) return empty;
    const self = callee.kind === 'name' ? locals.get('self')?.value : undefined;
    const methods = self ? this.takers(this.membersOf(self, nameOf(callee) ?? ''), call) : [];
    if (methods.length > 0) return this.invoke(methods, call, locals, self);
    const isOfLocal = callee.kind === 'member' && callee.base?.kind === 'name' && locals.has(callee.base.name);
    const helpers = isOfLocal ? [] : this.takers(this.meaningsOf(callee, types), call);
    if (helpers.length > 0) return this.invoke(helpers, call, locals, undefined);

    const name = constructedBy(call, types);
    if (name !== undefined) return this.construct(name, call, locals, types);
    const owner =
      callee.kind === 'member' && callee.base ? this.evaluate(callee.base, locals, receiverTypes(call, types)) : self;
    const own = owner ? this.takers(this.membersOf(owner, nameOf(callee) ?? ''), call) : [];
    return own.length > 0
      ? this.invoke(own, call, locals, owner)
      : owner && callMethod(owner, call, locals, types, this);
  }

  private construct(name: string, call: Call, locals: Locals, types: Types): Value | undefined {
    const [first] = call.arguments;
    if (/^(?:Set|Array)$/.test(name) && first)
      return first.label ? undefined : this.evaluate(first.value, locals, types);
    const [declared, rival] = /^[A-Z]/.test(name) ? this.declarations.types([name]) : [];
    if (declared) {
      const initialisers = this.takers(this.declarations.members('init', [name]), call);
      const made = rival || !isPlainType(declared) ? undefined : initialise(declared, initialisers, call, locals, this);
      if (made ?? !TOOL_TYPES.has(name)) return made;
    }
    const type = this.enumOf(call.callee, types);
    const payload = type && casesOf(type).find((each) => each.name === name)?.payload;
    const entries = call.arguments.map(({ label, value, start, end }, index): [string, Entry] => {
      const key = label ?? String(index);
      const expected = payload ? typesIn(payload[index]) : typesOfArgument(label);
      return [key, { key, value: this.evaluate(value, locals, expected), start, end }];
    });
    return { ...this.placeOf(call), kind: 'construction', name, entries: new Map(entries), ...(type && { type }) };
  }

  private takers(meanings: readonly Declaration[], call: Call): FunctionDeclaration[] {
    return meanings.filter(
      (meaning): meaning is FunctionDeclaration =>
        meaning.kind === 'function' &&
        !this.running.has(meaning) &&
        argumentsFor(meaning.parameters, call) !== undefined,
    );
  }

  private invoke(
    [helper, rival]: readonly FunctionDeclaration[],
    call: Call,
    callers: Locals,
    self: Value | undefined,
  ): Value | undefined {
    if (!helper || rival || isDamaged(helper) || helper.modifiers.includes('mutating')) return undefined;
    const locals = parametersOf(helper, call, callers, this);
    if (self) locals.set('self', fixed(self));
    // A helper often has the name and the labels of the function of Tuist's that it calls.
    this.running.add(helper);
    const result = this.resultOf(helper.body, locals, typesIn(helper.type));
    this.running.delete(helper);
    return result;
  }

  private resultOf(body: readonly Node[], locals: Locals, types: Types): Value | undefined {
    const sole = soleResult(body);
    return sole ? this.evaluate(sole, locals, types) : run(body, locals, types, this);
  }

  private collection(node: Collection, locals: Locals, types: Types): Value | undefined {
    const place = this.placeOf(node);
    const [first] = node.items;
    if (node.type === 'tuple')
      return first && node.items.length === 1 ? this.evaluate(first, locals, types) : undefined;
    if (node.type === 'array') {
      const slots = node.items.map(({ start, end }) => ({ start, end }));
      return { ...place, kind: 'list', items: node.items.map((item) => this.evaluate(item, locals, types)), slots };
    }
    const entries = new Map<string, Entry>();
    const items = node.items.values();
    for (const keyNode of items) {
      const [key, next] = [textAt(this.evaluate(keyNode, locals, ['String'])), items.next()];
      if (key === undefined || next.done) return undefined;
      const value = this.evaluate(next.value, locals, ['Value', 'SettingValue']);
      entries.set(key, { key, value, start: keyNode.start, end: next.value.end });
    }
    return { ...place, kind: 'dictionary', entries };
  }
}
