import { posix } from 'node:path';
import { truthOf } from '../formats/value';
import { wordsOf, type Assignment } from './assignment';
import { holdAll } from './conditions';

/** Limits on references between settings, which can loop or double at each step. */
const EXPANSION_DEPTH_LIMIT = 64;
const EXPANDED_LENGTH_LIMIT = 100_000;
/** Names that Xcode or the environment may give a value, though no file of the project does. */
const SUPPLIED_NAME =
  /^(?:PRODUCT|PROJECT|TARGET|SDK|PLATFORM|EFFECTIVE|XCODE|ARCH|CURRENT|NATIVE|RECOMMENDED|DEVELOP|BUIL[DT]|SWIFT|EXECUTABLE|WRAPPER|PODS|IS_|LLVM|USER$|HOME$)|(?:ROOT|_DIR|_PATH|_FOLDER|_TARGET)$/;
/** Stands for an unknown part of a list. */
const UNKNOWN_PART = '\0';

export interface BuildConfiguration {
  readonly name: string;
  /** Of every level, lowest precedence first. */
  readonly assignments: readonly Assignment[];
}

export interface Setting {
  /** Undefined where it cannot be worked out. */
  readonly value: string | undefined;
  readonly assignment: Assignment;
}

/** The settings of one configuration for one SDK. */
export class BuildSettings {
  private readonly byName = new Map<string, Assignment[]>();
  private readonly expanded = new Map<Assignment, string | undefined>();
  private unseen: Assignment | undefined;
  /** How many absent files come before each assignment. */
  private readonly absentBefore = new Map<Assignment, number>();
  private absentCount = 0;
  private lenient: BuildSettings | undefined;

  constructor(
    readonly configuration: BuildConfiguration,
    readonly sdk: string,
    private readonly builtIn: Readonly<Record<string, string>>,
    private readonly whenUnknown?: string,
  ) {
    const build = { sdk, config: configuration.name, target: builtIn.TARGET_NAME ?? '' };
    for (const written of configuration.assignments) {
      if (written.origin.kind === 'unseen') {
        this.unseen = written;
        this.byName.clear();
      } else if (written.origin.kind === 'absent') {
        this.absentCount++;
      } else {
        const applies = holdAll(written.conditions, build);
        if (applies === false) continue;
        const assignment = applies ? written : { ...written, value: undefined };
        if (this.absentCount > 0) this.absentBefore.set(assignment, this.absentCount);
        if (!this.byName.get(assignment.name)?.push(assignment)) this.byName.set(assignment.name, [assignment]);
      }
    }
  }

  /** Undefined where nothing sets it. */
  get(name: string): Setting | undefined {
    const assignment = this.byName.get(name)?.at(-1) ?? this.unseen;
    return assignment && { value: this.valueOf(assignment, 0), assignment };
  }

  /** Undefined where it is not set, or cannot be worked out. */
  text(name: string): string | undefined {
    return this.lookUp(name, 0);
  }

  /** The items of a list, without those that cannot be worked out. */
  knownWords(name: string): string[] {
    if (!this.byName.has(name)) return [];
    this.lenient ??= new BuildSettings(this.configuration, this.sdk, this.builtIn, UNKNOWN_PART);
    return wordsOf(this.lenient.text(name) ?? '').filter((word) => !word.includes(UNKNOWN_PART));
  }

  /** Undefined where it cannot be worked out. */
  isOn(name: string, whenUnset = false): boolean | undefined {
    const setting = this.get(name);
    if (!setting) return whenUnset;
    return setting.value === undefined ? undefined : (truthOf(setting.value) ?? false);
  }

  /** Those that apply, lowest precedence first. */
  assignmentsTo(name: string): readonly Assignment[] {
    return this.byName.get(name) ?? [];
  }

  /** Undefined where the text refers to a setting whose value is not known. */
  expand(text: string): string | undefined {
    return this.substitute(text, undefined, 0);
  }

  private lookUp(name: string, depth: number): string | undefined {
    const assignment = this.byName.get(name)?.at(-1);
    return assignment ? this.valueOf(assignment, depth) : this.defaultOf(name, depth);
  }

  private defaultOf(name: string, depth: number): string | undefined {
    const text = Object.hasOwn(this.builtIn, name) ? this.builtIn[name] : undefined;
    return name === 'PRODUCT_MODULE_NAME'
      ? this.substitute('$(PRODUCT_NAME:c99extidentifier)', undefined, depth)
      : text;
  }

  private valueOf(assignment: Assignment, depth: number): string | undefined {
    if (assignment.value === undefined || this.expanded.has(assignment)) return this.expanded.get(assignment);
    this.expanded.set(assignment, undefined);
    const value = this.substitute(assignment.value, assignment, depth);
    this.expanded.set(assignment, value);
    return value;
  }

  private inheritedBy(assignment: Assignment, depth: number): string | undefined {
    const assignments = this.assignmentsTo(assignment.name);
    const lower = assignments[assignments.indexOf(assignment) - 1];
    const absentBelow = (lower && this.absentBefore.get(lower)) ?? 0;
    const isAcrossAbsent = (this.absentBefore.get(assignment) ?? 0) > absentBelow;
    if (isAcrossAbsent && this.whenUnknown === undefined) return undefined;
    if (lower) return this.valueOf(lower, depth);
    return this.unseen ? undefined : (this.defaultOf(assignment.name, depth) ?? '');
  }

  private substitute(text: string, owner: Assignment | undefined, depth: number): string | undefined {
    if (!text.includes('$')) return text;
    if (depth > EXPANSION_DEPTH_LIMIT) return undefined;
    const enclosing: string[] = [];
    let result = '';
    for (const [token] of text.matchAll(/\$[({]|\$\w+|[^$)}]+|[^]/g)) {
      let piece: string | undefined = token;
      if (token === '$(' || token === '${') {
        enclosing.push(result);
        result = piece = '';
      } else if ((token === ')' || token === '}') && enclosing.length > 0) {
        // XcodeGen fills in a spec's `${NAME}` from the environment, so there it is not empty for being set nowhere.
        const mayBeUnset = token === ')' || result.includes(':default=') || isReadByXcode(owner);
        piece = this.resolve(result, owner, depth + 1, mayBeUnset) ?? this.whenUnknown;
        result = enclosing.pop() ?? '';
      } else if (/^\$\w/.test(token)) {
        piece = this.resolve(token.slice(1), owner, depth + 1, false) ?? this.whenUnknown;
      }
      if (piece === undefined || result.length + piece.length > EXPANDED_LENGTH_LIMIT) return undefined;
      result += piece;
    }
    return enclosing.length === 0 ? result : undefined;
  }

  private resolve(
    reference: string,
    owner: Assignment | undefined,
    depth: number,
    mayBeUnset: boolean,
  ): string | undefined {
    if (reference === '') return '';
    const [name = '', ...operators] = reference.split(':');
    const inherits = owner && (name === 'inherited' || name === owner.name);
    const value = inherits ? this.inheritedBy(owner, depth) : this.lookUp(name, depth);
    const isEmpty = value === undefined && !inherits && mayBeUnset && this.isSetNowhere(name);
    return operators.reduce(applyOperator, isEmpty ? '' : value);
  }

  private isSetNowhere(name: string): boolean {
    return !this.unseen && this.absentCount === 0 && !this.byName.has(name) && !SUPPLIED_NAME.test(name);
  }
}

/** The name of the module that a product or target of this name builds. */
export function identifierFor(name: string): string {
  return name.replace(/[^\p{L}\p{M}\p{N}_]|^\d/gu, '_');
}

function isReadByXcode(assignment: Assignment | undefined): boolean {
  return assignment !== undefined && !/\.(?:ya?ml|json)$/i.test(assignment.location.file);
}

function applyOperator(value: string | undefined, operator: string): string | undefined {
  if (value === undefined) return undefined;
  if (operator.startsWith('default=')) return value || operator.slice('default='.length);
  switch (operator) {
    case 'c99extidentifier':
    case 'identifier':
      return identifierFor(value);
    case 'rfc1034identifier':
      return value.replace(/[^A-Za-z\d.-]/g, '-');
    case 'lower':
      return value.toLowerCase();
    case 'upper':
      return value.toUpperCase();
    case 'not':
      return truthOf(value) ? 'NO' : 'YES';
    case 'dir':
      return `${posix.dirname(value)}/`;
    case 'file':
      return posix.basename(value);
    case 'base':
      return posix.parse(value).name;
    case 'suffix':
      return posix.extname(value);
    case 'standardizepath':
      return value && posix.normalize(value);
    default:
      return undefined;
  }
}
