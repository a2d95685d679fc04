import type { Source } from '../swift/sources';
import type { EnumCase, Node, TypeDeclaration, TypeName } from '../swift/syntax';
import {
  callOf,
  ancestors,
  dottedPath,
  enclosing,
  fileOf,
  isFilePrivate,
  ownMembers,
  type MemberDeclaration,
} from '../swift/walk';
import { kept } from '../text/memo';
import { bareNamePattern, patternOf, remembered, type Program } from './program';

const LONGEST_ALIAS_CHAIN = 8;
const TYPE_KEYWORD = /\b(?:struct|class|enum|actor|protocol|extension|typealias)\s/;
const CONFORMANCE = /extension\s[^{]*:/;

/** The app's type that `path` names where `from` stands. Undefined for Apple's and for generic parameters. */
export function resolveType(
  program: Program,
  path: readonly string[],
  from: Node,
  aliases = 0,
): TypeDeclaration | undefined {
  const [first, ...rest] = path;
  if (first === undefined || aliases > LONGEST_ALIAS_CHAIN) return undefined;
  const follow = (found: TypeDeclaration | undefined): TypeDeclaration | undefined => {
    const [aliased] = found?.keyword === 'typealias' ? found.inherits : [];
    return found && aliased ? resolveType(program, aliased.path, found, aliases + 1) : found;
  };
  let type = follow(typeInScope(program, first, from));
  if (!type && rest.length > 0 && program.target.modules.some(({ name }) => name === first)) {
    type = follow(topLevelType(program, rest.shift() ?? '', from));
  }
  for (const name of rest) type = type && follow(nestedType(program, type, name));
  return type;
}

export function typeNamedBy(program: Program, node: Node | undefined): TypeDeclaration | undefined {
  const path = dottedPath(node);
  if (!node || !path) return undefined;
  const [head = ''] = path;
  // `iOSHomeView` is a type, where it is called or no variable has its name.
  const mayBeType =
    /^_*[^\p{Ll}$#]/u.test(head) ||
    (program.mentions([head, 'type']) && (callOf(node) !== undefined || !program.mentions([head, 'variable'])));
  return mayBeType ? resolveType(program, path, node) : undefined;
}

export function annotatedType(program: Program, type: TypeName | undefined, from: Node): TypeDeclaration | undefined {
  return type && resolveType(program, type.path, from);
}

/** The type around `node`. For an extension, the type that it extends, or itself where that is not the app's. */
export function ownerOf(program: Program, node: Node): TypeDeclaration | undefined {
  const type = enclosing(node, 'type');
  return type && nominalOf(program, type);
}

export function nominalOf(program: Program, type: TypeDeclaration): TypeDeclaration {
  return type.keyword === 'extension' ? (extendedType(program, type) ?? type) : type;
}

const resolving = new Set<TypeDeclaration>();

const extendedType = remembered((program, extension: TypeDeclaration): TypeDeclaration | undefined => {
  // Finding `A.B` looks through the extensions of `A`, and must not come back to this one.
  if (resolving.has(extension)) return undefined;
  resolving.add(extension);
  try {
    return resolveType(program, extension.path, fileOf(extension));
  } finally {
    resolving.delete(extension);
  }
});

/** The declaration and its extensions. */
export const partsOf = remembered((program, type: TypeDeclaration): readonly TypeDeclaration[] =>
  partsWhere(program, type, () => true),
);

/** Leaves unparsed the files of extensions whose text `matters` rules out. */
function partsWhere(program: Program, type: TypeDeclaration, matters: (source: Source) => boolean): TypeDeclaration[] {
  const extensions = extendingSources(program, type)
    .flatMap((source) => (matters(source) && program.parse(source)) || [])
    .flatMap((file) => file.declarations.get(type.name) ?? [])
    .filter((each): each is TypeDeclaration => each.kind === 'type' && each.keyword === 'extension')
    .filter((extension) => extendedType(program, extension) === (type.keyword === 'extension' ? undefined : type));
  return [type, ...extensions.filter((extension) => extension !== type)];
}

const extendingSources = remembered((program, type: TypeDeclaration): readonly Source[] => {
  const outermost = ancestors(type).findLast((above) => above.kind === 'type') ?? type;
  const sources = program.sourcesWith([outermost.path[0] ?? type.name, 'extension'], type.name);
  if (sources.length === 0) return sources;
  const head = new RegExp(`extension\\s+(?:\\S+\\.)?${patternOf(type.name)}(?!\\.)`);
  return sources.filter((source) => source.matches(head));
});

/** A test for text that may declare `name` with one of the keywords. */
function declaring(keywords: string, name: string): (source: Source) => boolean {
  let pattern: RegExp | undefined;
  const head = name === 'init' ? '' : `(?:${keywords})\\s+`;
  return (source) => source.matches(name) && source.matches((pattern ??= new RegExp(head + patternOf(name))));
}

export interface Lineage {
  /** The type, then the app's own classes and protocols above it. */
  readonly types: readonly TypeDeclaration[];
  /** Everything that it inherits from or conforms to, Apple's types too. */
  readonly names: ReadonlySet<string>;
}

export const lineageOf = remembered((program, type: TypeDeclaration): Lineage => {
  const types = new Set([type]);
  const names = new Set<string>();
  for (const each of types) {
    for (const part of partsWhere(program, each, (source) => source.matches(CONFORMANCE))) {
      for (const inherited of part.inherits) {
        names.add(inherited.name);
        const above = annotatedType(program, inherited, part.parent ?? part);
        if (above) types.add(above);
      }
    }
  }
  return { types: [...types], names };
});

export function inheritsFrom(program: Program, type: TypeDeclaration, name: string): boolean {
  return lineageOf(program, type).names.has(name);
}

const BEFORE_INHERITED = /[:,&=]\s*(?:(?:@\w+\s|nonisolated\s|\/\*[^*]*\*\/|\/\/.*[\r\n])\s*)*(?:\w+\.)?/;

/** The app's types that inherit from or conform to `name`, directly or not. */
export const typesInheriting = remembered((program, name: string): readonly TypeDeclaration[] => {
  const names = new Set([name]);
  const found = new Set<TypeDeclaration>();
  for (const inherited of names) {
    const clause = new RegExp(`${BEFORE_INHERITED.source}${patternOf(inherited)}`);
    // Between a type's keyword and its brace, rather than only in annotations.
    const inTypeHead = new RegExp(
      `${bareNamePattern(inherited)}(?!\\w)(?<=${TYPE_KEYWORD.source}[^{]*?${clause.source})`,
    );
    for (const source of program.sourcesWith(inherited).filter((each) => each.matches(inTypeHead))) {
      for (const part of program.parse(source)?.typesNaming(inherited) ?? []) {
        if (!part.inherits.some(({ text }) => clause.test(`:${text.replace(/<[^]*/, '')}`))) continue;
        const type = nominalOf(program, part);
        if (type.keyword === 'protocol' || type.keyword === 'typealias' || isOpenToSubclasses(type))
          names.add(type.name);
        if (type.keyword !== 'protocol' && type.keyword !== 'typealias') found.add(type);
      }
    }
  }
  return [...found];
});

export function isOpenToSubclasses({ keyword, modifiers }: TypeDeclaration): boolean {
  return keyword === 'class' && !modifiers.includes('final');
}

/** Those of the nearest type in the lineage that has any, then those that extensions of Apple's types add. */
export function membersNamed(program: Program, type: TypeDeclaration, name: string): MemberDeclaration[] {
  const known = membersByName(program, type);
  const members = kept(known, name, () => findMembers(program, type, name));
  return [...members];
}

const membersByName = remembered<TypeDeclaration, Map<string, readonly MemberDeclaration[]>>(() => new Map());

function findMembers(program: Program, type: TypeDeclaration, name: string): MemberDeclaration[] {
  const named = (parts: readonly TypeDeclaration[]): MemberDeclaration[] =>
    parts.flatMap((part) => fileOf(part).declaredIn(part, name)).filter((member) => member.kind !== 'type');
  const { types, names } = lineageOf(program, type);
  const declares = declaring('func|var|let', name);
  const own = types.map((each) => named(partsWhere(program, each, declares))).find((members) => members.length > 0);
  if (own || name === 'init') return own ?? [];
  const foreign = [...names].filter((inherited) => !types.some((each) => each.name === inherited));
  const bases = foreign.flatMap((inherited) => program.framework.baseOf(inherited) ?? []);
  return [...new Set([...foreign, ...bases])].flatMap((inherited) =>
    program
      .sourcesWith([inherited, 'extension'], name)
      .flatMap((source) => (declares(source) && program.parse(source)) || [])
      .flatMap((file) =>
        named(
          (file.declarations.get(inherited) ?? []).filter(
            (part): part is TypeDeclaration => part.kind === 'type' && part.parent === file,
          ),
        ),
      ),
  );
}

export function caseNamed({ members }: TypeDeclaration, name: string): EnumCase | undefined {
  return members
    .flatMap((member) => (member.kind === 'opaque' && member.cases) || [])
    .find((each) => each.name === name);
}

export function allMembers(program: Program, type: TypeDeclaration): MemberDeclaration[] {
  return partsOf(program, type).flatMap(ownMembers);
}

export function qualifiedName(type: TypeDeclaration): string {
  const outer = ancestors(type).filter((above) => above.kind === 'type');
  return [...outer.reverse(), type].flatMap(({ path }) => path).join('.');
}

function typeInScope(program: Program, name: string, from: Node): TypeDeclaration | undefined {
  for (let around = enclosing(from, 'type'); around; around = enclosing(around, 'type')) {
    const owner = nominalOf(program, around);
    if (name === 'Self') {
      const only = around.sameTypes.find(([left]) => left === 'Self')?.[1];
      return (only && annotatedType(program, only, fileOf(around))) ?? owner;
    }
    for (const scope of [owner, ...(owner === around ? [] : ancestors(owner))]) {
      if (scope.kind !== 'type') continue;
      if (scope.genericParameters.includes(name)) return undefined;
      const nested = nestedType(program, nominalOf(program, scope), name);
      if (nested) return nested;
    }
  }
  return topLevelType(program, name, from);
}

function nestedType(program: Program, outer: TypeDeclaration, name: string): TypeDeclaration | undefined {
  const within = (part: TypeDeclaration): TypeDeclaration[] =>
    fileOf(part)
      .declaredIn(part, name)
      .filter((member) => member.kind === 'type');
  const declares = declaring('struct|class|enum|actor|protocol|typealias', name);
  return within(outer)[0] ?? partsWhere(program, outer, declares).flatMap(within)[0];
}

function topLevelType(program: Program, name: string, from: Node): TypeDeclaration | undefined {
  const here = fileOf(from);
  const visible = topLevelTypes(program, name).filter((type) => fileOf(type) === here || !isFilePrivate(type));
  return (
    visible.find((type) => fileOf(type) === here) ??
    visible.find((type) => program.shareModule(fileOf(type).path, here.path)) ??
    visible.find(({ modifiers }) => modifiers.some((word) => ['public', 'open', 'package'].includes(word)))
  );
}

export const topLevelTypes = remembered((program, name: string): readonly TypeDeclaration[] =>
  program
    .declarations(name, 'type')
    .filter((each): each is TypeDeclaration => each.kind === 'type' && each.keyword !== 'extension')
    .filter(({ parent }) => parent?.kind === 'file'),
);

/** The classes directly above `type` and its superclasses whose source is not the app's. */
export function foreignSuperclasses(program: Program, type: TypeDeclaration): string[] {
  const { types } = lineageOf(program, type);
  return types
    .flatMap(({ keyword, inherits: [first] }) => (keyword === 'class' && first ? first.name : []))
    .filter((name) => !types.some((own) => own.name === name));
}

/** Whether one of the two is the other, or inherits from it. */
export function areRelated(program: Program, a: TypeDeclaration, b: TypeDeclaration): boolean {
  return lineageOf(program, a).types.includes(b) || lineageOf(program, b).types.includes(a);
}
