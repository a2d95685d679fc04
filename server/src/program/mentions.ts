import type { Source } from '../swift/sources';
import type { Call, Node, Reference, SwiftFile, TypeDeclaration } from '../swift/syntax';
import {
  argumentLabelled,
  calleeName,
  callOf,
  enclosing,
  fileOf,
  hasAttribute,
  isFilePrivate,
  nameOf,
} from '../swift/walk';
import { matchArguments, memberwiseParameters } from './arguments';
import { constructedType } from './bindings';
import type { Found } from './doubt';
import { expectedType, namesType } from './expected-types';
import { factoryCallFor } from './factories';
import { patternOf, remembered, type Program } from './program';
import { annotatedType, lineageOf, membersNamed, typeNamedBy } from './types';

interface Mentions extends Found {
  readonly files: readonly SwiftFile[];
}

/** Each name or dotted path in an expression that stands for the type. */
export const mentionsOf = remembered((program, type: TypeDeclaration): Found =>
  mentionsWhere(program, type, () => true),
);

/** Those that name it outright, one by one, for whoever may stop early. */
export function* mentionsInTurn(program: Program, type: TypeDeclaration): Generator<Node> {
  for (const file of program.filesInTurn(fileOf(type), holdersOf(program, type))) {
    for (const reference of file.referencesInTurn(type.name))
      if (typeNamedBy(program, reference) === type) yield reference;
  }
}

/** Each `Type.self`. */
export const metatypesOf = remembered((program, type: TypeDeclaration): Found => {
  const metatype = new RegExp(`(?:${patternOf(type.name)}|Self)\\s*(?:<|\\.self)`);
  const { nodes, doubt } = mentionsWhere(program, type, (source) => source.matches(metatype));
  return { nodes: nodes.flatMap(({ parent }) => (parent && nameOf(parent) === 'self' ? parent : [])), doubt };
});

/** Whether generic code is given the type by name, as in `Reader<Key>`, and so can use it without `Key.self`. */
export function isGenericArgument(program: Program, type: TypeDeclaration): boolean {
  const argument = new RegExp(`(?:\\w<|<[^<>\\n]*,|==)\\s*(?:\\w+\\.)*${patternOf(type.name)}(?!\\.)`);
  return program.sourcesWith(type.name).some((source) => source.matches(argument));
}

/** The expressions whose value is an instance, or a function that makes one. */
export const constructionsOf = remembered((program, type: TypeDeclaration): Found => {
  const name = patternOf(type.name);
  const named = new RegExp(`(?<!extension\\s+|\\w)${name}\\s*(?:[<({]|\\.(?:init|self)\\b)`);
  const asked = new RegExp(`(?<!\\w)${name}\\s*\\.[a-z]\\w*\\(`);
  const isClass = type.keyword === 'class';
  const annotated = new RegExp(`(?:->|==|[:<[,])\\s*(?:\\w+\\.)*${name}(?![.(])`);
  const extended = new RegExp(`(?:extension|struct|class|enum)\\s+(?:\\S+\\.)?${name}(?!\\.)`);
  const {
    nodes: mentions,
    files,
    doubt: inMentions,
  } = mentionsWhere(
    program,
    type,
    (source) =>
      source.matches(named) ||
      (isClass && source.matches(asked)) ||
      (source.matches('.init') && source.matches(annotated)) ||
      (source.matches(extended) && source.matches(SELF_AS_VALUE)),
  );
  let doubt = inMentions;
  const nodes = mentions.flatMap((mention): Node | [] => {
    const access = mention.parent?.kind === 'member' ? mention.parent : undefined;
    if (access?.name === 'self' && !isOnlyComparedOrPrinted(access))
      doubt ??= { kind: 'lost-track', name: type.name, node: access };
    if (access?.name === 'init') return callOf(access) ?? access;
    return callOf(mention) ?? ((isClass && factoryCallFor(program, mention)) || []);
  });
  if (isBuiltNamelessly(program, type)) doubt ??= { kind: 'lost-track', name: type.name, node: type };
  for (const file of files) {
    const selves = referencesInside(file, type, 'self').filter((self) => self.kind === 'name');
    nodes.push(...selves.filter((self) => program.framework.takes(self)));
    const calls = bareInitialisations(program, file, type);
    const isAnnotated = calls.length > 0 && annotated.test(file.text);
    for (const call of calls) {
      const built = isAnnotated || isInside(call, type) ? constructedType(program, call) : undefined;
      const expected = !built && isAnnotated ? expectedType(program, call) : undefined;
      const given = expected && !expected.isPart ? annotatedType(program, expected.type, expected.from) : undefined;
      const isOther = given !== undefined || (expected !== undefined && !namesType(expected.type, type.name));
      if ((built ?? given) === type) nodes.push(call);
      else if (!built && isAnnotated && !isOther && !(isClass && isContent(program, call)))
        doubt ??= { kind: 'lost-track', name: type.name, node: call };
    }
  }
  nodes.push(...builtForLabels(program, type).filter((call) => !nodes.includes(call)));
  return { nodes, doubt };
});

/** `Stage(player: .init())` builds a `Player` in a file that never names the type. */
function builtForLabels(program: Program, type: TypeDeclaration): Call[] {
  if (!program.mentions(['init', 'member'])) return [];
  const annotation = new RegExp(`\\b(\\w+)(?:[ \\t]+(\\w+))?:\\s*(?:\\w+\\.)*${patternOf(type.name)}(?![.(])`, 'g');
  const labels = program
    .sourcesWith(type.name)
    .filter((source) => source.matches(annotation))
    .flatMap(({ text }) => [...text.matchAll(annotation)].flatMap(([, first, second]) => [first ?? [], second ?? []]));
  return [...new Set(labels.flat())]
    .filter((label) => label !== 'let' && label !== 'var')
    .flatMap((label) => {
      const filled = new RegExp(`\\b${label}\\s*[:=]\\s*\\.init\\b`);
      return program.sourcesWith(label, ['init', 'member']).filter((source) => source.matches(filled));
    })
    .flatMap((source) => program.parse(source) ?? [])
    .flatMap((file) => bareInitialisations(program, file, type))
    .filter((call, index, all) => {
      const expected = all.indexOf(call) === index ? expectedType(program, call) : undefined;
      return !!expected && !expected.isPart && annotatedType(program, expected.type, expected.from) === type;
    });
}

const SELF_AS_VALUE = /\bSelf\b|[(:=]\s*(?:self\s*[^\s.?!]|self\s*$|\.init\b)|return\s+\.init\b|\{\s*\.init\b/m;

function holdersOf(program: Program, type: TypeDeclaration): readonly Source[] {
  const outer = enclosing(type, 'type');
  return isFilePrivate(type) ? [] : program.sourcesWith(type.name, ...(outer ? [outer.name] : []));
}

function mentionsWhere(program: Program, type: TypeDeclaration, matters: (source: Source) => boolean): Mentions {
  const holders = holdersOf(program, type);
  const aliasing = new RegExp(`typealias\\s[^=]*=\\s*(?:\\w+\\.)*${patternOf(type.name)}(?!\\.)`);
  const sources = holders.filter(
    (source) =>
      source.path === fileOf(type).path || matters(source) || (source.matches('typealias') && source.matches(aliasing)),
  );
  const files = [...new Set([fileOf(type), ...sources.flatMap((source) => program.parse(source) ?? [])])];
  const aliases = files
    .filter(({ text }) => text.includes('typealias'))
    .flatMap((file) => file.typesNaming(type.name))
    .filter((each) => each.keyword === 'typealias' && each.inherits[0]?.name === type.name);
  const references = [
    ...files.flatMap((file) => file.references.get(type.name) ?? []),
    ...files.flatMap((file) => referencesInside(file, type, 'Self')),
    ...aliases.flatMap(({ name }) => program.references(name)),
  ];
  return {
    files,
    nodes: [...new Set(references.filter((reference) => typeNamedBy(program, reference) === type))],
    doubt: isFilePrivate(type) ? undefined : program.blindSpotAmong(sources, type.name),
  };
}

/** Those in the type's own declaration and its extensions. */
function referencesInside(file: SwiftFile, type: TypeDeclaration, name: string): Reference[] {
  const parts = file.typesNaming(type.name);
  return file
    .referencesWhere(name, (offset) => parts.some(({ start, end }) => start <= offset && offset < end))
    .filter((each) => isInside(each, type));
}

function isInside(node: Node, type: TypeDeclaration): boolean {
  const around = enclosing(node, 'type');
  return (
    around?.name === type.name || !!around?.sameTypes.some(([left, { name }]) => left === 'Self' && name === type.name)
  );
}

/** Each bare `.init(…)` whose labels fit the type. */
function bareInitialisations(program: Program, file: SwiftFile, type: TypeDeclaration): Call[] {
  const isAfterDot = (offset: number): boolean => /\.`?$/.test(file.text.slice(Math.max(0, offset - 2), offset));
  const calls = file
    .referencesWhere('init', isAfterDot)
    .flatMap((each) => (each.kind === 'member' && !each.base && callOf(each)) || []);
  if (calls.length === 0) return [];
  const written = membersNamed(program, type, 'init').filter((member) => member.kind === 'function');
  const signatures = [
    ...written.map(({ parameters }) => parameters),
    ...(type.keyword === 'struct' ? [[...memberwiseParameters(type).keys()]] : []),
  ];
  const isInherited = ({ arguments: [first] }: Call): boolean =>
    type.keyword === 'class' && (first ? first.label === program.framework.contentLabel : written.length === 0);
  return calls.filter((call) => isInherited(call) || signatures.some((parameters) => matchArguments(call, parameters)));
}

function isContent({ framework }: Program, call: Call): boolean {
  return call.parent?.kind === 'call' && argumentLabelled(call.parent, framework.contentLabel) === call;
}

function isOnlyComparedOrPrinted({ parent }: Node): boolean {
  return (
    parent?.kind === 'operation' ||
    (parent?.kind === 'opaque' && /interpolat|^string$/.test(parent.type)) ||
    ['class_getInstanceMethod', 'isKind', 'String'].includes(calleeName(parent) ?? '')
  );
}

/** By a bare `.case`, the framework, Objective-C, or generic code through a protocol's initialiser. */
function isBuiltNamelessly(program: Program, type: TypeDeclaration): boolean {
  if (type.keyword === 'enum') return true;
  if (
    type.keyword === 'class' &&
    (hasAttribute(type, 'objc', 'objcMembers') || program.framework.builds(program, type.name))
  )
    return true;
  return lineageOf(program, type).types.some(
    (each) => each.keyword === 'protocol' && fileOf(each).declaredIn(each, 'init').length > 0,
  );
}
