import type { Call, Declaration, Node, Parameter, SwiftFile, TypeDeclaration, TypeName } from '../../swift/syntax';
import { contains } from '../../text/location';
import type { Types } from './locals';

/** The files beside the manifest that may declare a name. */
export type HelperLookup = (name: string) => readonly SwiftFile[];

/** The types of the arguments that Rootward reads, by label. They decide whose member a bare `.name` is. */
const ARGUMENT_TYPES: ReadonlyMap<string, readonly string[]> = new Map([
  ['name', ['String', 'ConfigurationName']],
  ['target', ['String']],
  ['targets', ['Target']],
  ['product', ['Product']],
  ['products', ['Product']],
  ['platform', ['Platform']],
  ['destinations', ['Destinations', 'Destination', 'Set']],
  ['deploymentTarget', ['DeploymentTarget']],
  ['deploymentTargets', ['DeploymentTargets']],
  ['infoPlist', ['InfoPlist']],
  ['sources', ['SourceFilesList', 'SourceFileGlob']],
  ['dependencies', ['TargetDependency', 'Dependency']],
  ['settings', ['Settings', 'SettingsDictionary']],
  ['base', ['SettingsDictionary', 'Dictionary']],
  ['with', ['Dictionary']],
  ['configurations', ['Configuration']],
  ['path', ['Path', 'String']],
  ['xcconfig', ['Path']],
]);

/** What a manifest and its helpers declare outside of functions, whatever the build. */
export class Declarations {
  constructor(
    private readonly manifest: SwiftFile,
    private readonly helpers: HelperLookup,
  ) {}

  /** Those of the file that asks hide the others. */
  globals(name: string, from: SwiftFile): Declaration[] {
    const all = this.named(name).filter(({ parent }) => parent?.kind === 'file');
    const own = all.filter(({ parent }) => parent === from);
    return own.length > 0 ? own : all.filter(({ parent }) => parent !== this.manifest);
  }

  /** With no `types`, those of any type. */
  statics(name: string, types?: readonly string[]): Declaration[] {
    return this.named(name).filter(
      ({ parent, modifiers }) =>
        parent?.kind === 'type' && modifiers.includes('static') && (types?.includes(parent.name) ?? true),
    );
  }

  /** The members of a value of one of the types, those of the first type that has any. */
  members(name: string, types: readonly string[]): Declaration[] {
    const all = this.named(name).filter(({ modifiers }) => !modifiers.includes('static'));
    const within = (type: string): Declaration[] =>
      all.filter(({ parent }) => parent?.kind === 'type' && parent.name === type);
    return types.map(within).find((found) => found.length > 0) ?? [];
  }

  /** The structs, enums and classes of those names. */
  types(names: Types): TypeDeclaration[] {
    return [...new Set(names)]
      .flatMap((name) => this.named(name))
      .filter((each): each is TypeDeclaration => each.kind === 'type' && each.keyword !== 'extension');
  }

  /** Its own name, then those of its protocols. */
  namesOf(type: TypeDeclaration): string[] {
    const parts = this.named(type.name).filter((part) => part.kind === 'type');
    return [type.name, ...parts.flatMap(({ inherits }) => inherits.map(({ name }) => name))];
  }

  private named(name: string): Declaration[] {
    return [this.manifest, ...this.helpers(name)].flatMap(({ declarations, conditionalRegions }) =>
      (declarations.get(name) ?? []).filter((each) => !conditionalRegions.some((region) => contains(region, each))),
    );
  }
}

export function typesOfArgument(label: string | undefined): Types {
  return ARGUMENT_TYPES.get(label ?? '');
}

/** The type itself first. An array's are its element's, so that one answer serves a list and its items. */
export function typesIn(type: TypeName | undefined): Types {
  const names = type?.text.match(/\w+/g)?.filter((name) => !/^(?:Project|Package)Description$/.test(name));
  const known = [...ARGUMENT_TYPES.values()].find(([first]) => first === names?.[0]) ?? [];
  return names && [...names, ...known, ...(type?.text.includes(':') ? ['Dictionary', 'SettingsDictionary'] : [])];
}

/** For each parameter its argument, or undefined for its default. Undefined where the function does not take the call. */
export function argumentsFor(
  parameters: readonly Pick<Parameter, 'label' | 'hasDefault'>[],
  call: Call,
): (Node | undefined)[] | undefined {
  let next = 0;
  const given = parameters.map(({ label }) =>
    call.arguments[next] && call.arguments[next]?.label === label ? call.arguments[next++]?.value : undefined,
  );
  const isComplete = parameters.every(({ hasDefault }, index) => hasDefault || given[index]);
  return isComplete && next === call.arguments.length ? given : undefined;
}
