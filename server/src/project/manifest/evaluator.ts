import type { Call, Collection, Declaration, Member, Node, SwiftFile } from '../../swift/syntax';
import type { FunctionDeclaration, VariableDeclaration } from '../../swift/syntax';
import { enclosing, fileOf, isDamaged, nameOf, soleResult } from '../../swift/walk';
import { NESTING_LIMIT, textAt, valueAt, type Entry, type Value, type Written } from '../formats/value';
import { argumentsFor, Declarations, typesIn, typesOfArgument, type HelperLookup } from './declarations';
import { interpolate, textOfLiteral } from './literals';
import { operate, propertyOf, searchList } from './operations';
import { run, unknownAt, type Expressions, type Local, type Locals } from './statements';

/** Functions can call each other twice at each level. The largest real manifests take a few thousand steps. */
const STEP_LIMIT = 200_000;

type Types = Local['types'];

/**
 * Works out a manifest's values from its source, through the constants and simple functions that it and its helpers
 * declare. What a helper or a function spells out may serve many targets, so it is `implied`, and never edited.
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

  /** `types` are those that the context expects, where it is known. */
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
    return { value: known ?? unknownAt(variable), types, isConstant: value ? constant : getter !== undefined };
  }

  isNil(value: Value): boolean {
    return value.kind === 'scalar' && value.isNil === true;
  }

  private placeOf(node: Node): Written {
    const file = fileOf(node);
    const isOwn = file === this.manifest && !enclosing(node, 'function');
    return { syntax: isOwn ? 'swift' : 'implied', file: file.path, start: node.start, end: node.end };
  }

  private valueOf(node: Node, locals: Locals, types: Types): Value | undefined {
    switch (node.kind) {
      case 'literal':
        return { ...this.placeOf(node), kind: 'scalar', text: textOfLiteral(node), isNil: node.type === 'nil' };
      case 'opaque': {
        const text = interpolate(node, (hole) => textAt(this.evaluate(hole, locals, undefined)));
        return text === undefined ? undefined : { ...this.placeOf(node), kind: 'scalar', text };
      }
      case 'name':
        return locals.get(node.name)?.value ?? this.constant(this.meaningsOf(node, types));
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
      default:
        return undefined;
    }
  }

  /** The declarations that a name, `Type.name` or `.name` may refer to. */
  private meaningsOf(reference: Node, types: Types): Declaration[] {
    const owner = enclosing(reference, 'type')?.name ?? '';
    if (reference.kind === 'name') {
      const members = this.declarations.statics(reference.name, [owner]);
      return members.length > 0 ? members : this.declarations.globals(reference.name, fileOf(reference));
    }
    if (reference.kind !== 'member') return [];
    const base = nameOf(reference.base)?.replace(/^[sS]elf$/, owner);
    if (reference.base) return this.declarations.statics(reference.name, base ? [base] : []);
    const expected = types?.map((type) => (type === 'Self' ? owner : type));
    const members = this.declarations.statics(reference.name, expected);
    const isList =
      reference.parent?.kind !== 'collection' && !expected?.some((type) => /^(?:Product|Platform)$/.test(type));
    return members.length === 0 && isList ? this.declarations.statics(reference.name, ['Array']) : members;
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

  private member(node: Member, locals: Locals, types: Types): Value | undefined {
    const { base, name } = node;
    const isOfLocal = base?.kind === 'name' && locals.has(base.name);
    const meanings = isOfLocal ? [] : this.meaningsOf(node, types).filter(({ kind }) => kind === 'variable');
    // With no type to go by, `.name` may as well be a case of Tuist's own.
    if (meanings.length > 0) return (base ?? types) ? this.constant(meanings) : undefined;
    if (!base) return { ...this.placeOf(node), kind: 'construction', name, entries: new Map() };
    const owner = this.evaluate(base, locals, undefined);
    const isKept = owner.kind === 'construction' && this.declarations.keepsArgument(owner.name, name);
    return isKept ? valueAt(owner, name) : propertyOf(owner, node);
  }

  private call(call: Call, locals: Locals, types: Types): Value | undefined {
    const { callee } = call;
    if (callee.kind === 'closure') return this.resultOf(callee.body, new Map(locals), types);
    if (!call.parentheses || fileOf(call).text[call.parentheses.start] !== '(') return undefined;
    const [helper, rival] = this.meaningsOf(callee, types).filter(
      (meaning): meaning is FunctionDeclaration =>
        meaning.kind === 'function' && !this.running.has(meaning) && argumentsFor(meaning, call) !== undefined,
    );
    if (helper) return rival || isDamaged(helper) ? undefined : this.invoke(helper, call, locals);

    const name = constructedBy(call, types);
    const [first] = call.arguments;
    if (name === undefined) return searchList(call, locals, this);
    if (name === 'Set' && first) return this.evaluate(first.value, locals, types);
    const entries = call.arguments.map(({ label, value, start, end }, index): [string, Entry] => {
      const key = label ?? String(index);
      return [key, { key, value: this.evaluate(value, locals, typesOfArgument(label)), start, end }];
    });
    return { ...this.placeOf(call), kind: 'construction', name, entries: new Map(entries) };
  }

  private invoke(helper: FunctionDeclaration, call: Call, callers: Locals): Value | undefined {
    const given = argumentsFor(helper, call) ?? [];
    const locals: Locals = new Map();
    for (const [index, { name, type, defaultValue }] of helper.parameters.entries()) {
      const [argument, types] = [given[index] ?? defaultValue, typesIn(type)];
      const value = argument ? this.evaluate(argument, given[index] ? callers : new Map(), types) : unknownAt(call);
      locals.set(name, { value, types, isConstant: true });
    }
    // A helper often has the name and the labels of the function of Tuist's that it calls.
    this.running.add(helper);
    const result = this.resultOf(helper.body, locals, typesIn(helper.type));
    this.running.delete(helper);
    return result;
  }

  private resultOf(body: readonly Node[], locals: Locals, types: Types): Value | undefined {
    const sole = body[0]?.kind === 'choice' ? undefined : soleResult(body);
    return sole && body.length === 1 ? this.evaluate(sole, locals, types) : run(body, locals, types, this);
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

/** `target` for `.target(…)` and `Target.target(…)`, and the type for an initialiser. Undefined for a method of a value. */
function constructedBy({ callee }: Call, types: Types): string | undefined {
  const resolved = (name: string | undefined): string | undefined =>
    name === 'Self' ? enclosing(callee, 'type')?.name : name;
  if (callee.kind === 'name') return /^[A-Z]/.test(callee.name) ? resolved(callee.name) : undefined;
  if (callee.kind !== 'member') return undefined;
  const base = nameOf(callee.base);
  if (callee.base && !/^[A-Z]/.test(base ?? '')) return undefined;
  return callee.name === 'init' ? (resolved(base ?? types?.[0]) ?? 'init') : callee.name;
}
