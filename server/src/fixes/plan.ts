import { canSee } from '../program/module-imports';
import type { Program } from '../program/program';
import { topLevelTypes } from '../program/types';
import { addSource, regenerationNotes } from '../project/edit';
import { addsSyntaxError } from '../swift/parser';
import type { Declaration, SwiftFile } from '../swift/syntax';
import { fileOf, isFilePrivate } from '../swift/walk';
import { Draft, type FileChange } from '../text/draft';
import { conform, layoutOf } from '../text/layout';
import { contains } from '../text/location';
import { Refusal, refusalOf } from '../text/refusal';
import type { App } from './app';
import type { Fix, FixOutcome, Verification } from './fix';
import { otherPlatformsOf } from './platforms';
import { findInSiblings, siblingsOf } from './siblings';
import { addImport, type FileEdit } from './swift-edits';
import { wholeWord } from './template';
import { namesDeclaredIn, onlyOnIOS, qualifyShadowedTypes, swiftFile } from './templates/file';

export interface NewSource {
  readonly name: string;
  /** For where the app has a file called `name`. */
  readonly otherName?: string;
  readonly declarations: readonly string[];
  /** The file whose folder, targets and layout it takes. */
  readonly beside: SwiftFile;
  /** What platforms other than iOS get, if any compile it. */
  readonly elsewhere?: () => readonly string[];
  readonly imports?: readonly string[];
}

const APPLICATION = 'UIApplication.shared';

/** Collects what one fix does. Swift edits are against the analysed text; project edits go straight into the draft. */
export class Plan {
  readonly draft: Draft;
  readonly notes: string[] = [];
  byHand: Fix['byHand'];
  private readonly edits = new Map<SwiftFile, FileEdit[]>();
  private readonly newNames = new Set<string>();
  /** For each name that new code may use, the file that a target must compile in order to have it. */
  private readonly homes = new Map<string, string>();
  private readonly newSources: { path: string; text: string }[] = [];

  constructor(readonly app: App) {
    this.draft = new Draft(app.program.files);
  }

  get program(): Program {
    return this.app.program;
  }

  edit(...edits: readonly FileEdit[]): void {
    for (const edit of edits) {
      const { path } = edit.file;
      if (this.draft.isDependency(path))
        throw new Refusal(`It would have to edit ${path}, which belongs to a dependency.`);
      const known = this.edits.get(edit.file) ?? [];
      const isRepeat = known.some(
        ({ start, end, text }) => start === edit.start && end === edit.end && text === edit.text,
      );
      if (!isRepeat) this.edits.set(edit.file, [...known, edit]);
    }
  }

  /** Whether an edit takes the declaration out, so that no other may count on it. */
  removes(node: Declaration): boolean {
    return (this.edits.get(fileOf(node)) ?? []).some((edit) => edit.text === '' && contains(edit, node));
  }

  addSource({ name, otherName, declarations, beside, elsewhere, imports = [] }: NewSource): void {
    const iOSOnly = otherPlatformsOf(this.app, beside.path).length > 0;
    const { shared, hidden } = namesDeclaredIn(declarations);
    const needed = this.homesNamedIn(declarations.join()).flatMap(([, home]) => this.importFor(beside.path, home));
    const importLines = [...imports.map((module) => `import ${module}`), ...needed];
    const code = this.qualified(
      swiftFile(declarations, { iOSOnly, elsewhere: iOSOnly ? elsewhere?.() : [], importLines }),
    );
    const text = conform(this.renamingClashes(code, hidden), layoutOf(beside.text));
    const isTaken = this.program.moduleOf(beside.path)?.files.some((file) => `/${file}`.endsWith(`/${name}.swift`));
    const fileName = `${isTaken && otherName ? otherName : name}.swift`;
    addSource(this.draft, this.program.target, { fileName, text, beside: beside.path });
    for (const each of shared) this.homes.set(each, beside.path);
    this.newSources.push({ path: beside.path, text });
    this.requireApplication(beside.path, text);
  }

  /** Says that new code names something of the app's own, which every target that gets that code must then have. */
  reliesOn(declaration: Declaration): void {
    this.homes.set(declaration.name, fileOf(declaration).path);
  }

  /** Lets `file` name what is public in the module of the file `home`. */
  importInto(file: SwiftFile, home: string): void {
    const module = this.program.moduleOf(home)?.name ?? '';
    for (const code of this.importFor(file.path, home)) this.edit(...addImport(file, module, code));
  }

  /** Generated code with the framework's types spelled in full where the app's own would hide them. */
  qualified(code: string): string {
    return qualifyShadowedTypes(code, (name) => topLevelTypes(this.program, name).length > 0);
  }

  /** The first of `names` that nothing uses, here or in an app that shares sources with this one. */
  freeName(...names: readonly [string, ...string[]]): string {
    const isFree = (name: string): boolean =>
      !this.newNames.has(name) && !this.program.mentions(name) && !this.isDeclaredNextDoor(name);
    let name = names.find(isFree);
    for (let count = 2; name === undefined; count++) name = [`${names[0]}${count}`].find(isFree);
    this.newNames.add(name);
    return name;
  }

  finish(): FileChange[] {
    for (const { path, text } of this.newSources) this.requireNamesAreSeen(path, text);
    for (const [file, edits] of this.edits)
      for (const [, home] of this.homesNamedIn(edits.map(({ text }) => text).join())) this.importInto(file, home);
    for (const [file, edits] of this.edits) {
      for (const { text } of edits) this.requireNamesAreSeen(file.path, text);
      if (!file.text.includes(APPLICATION)) this.requireApplication(file.path, edits.map(({ text }) => text).join());
      const sorted = [...edits].sort((a, b) => a.start - b.start || a.end - b.end);
      if (sorted.some((edit, index) => edit.start < (sorted[index - 1]?.end ?? 0))) {
        throw new Refusal(
          `Its edits to ${file.path} would overlap. Put each declaration there on lines of its own, and try again.`,
        );
      }
      this.draft.splice(file.path, edits);
    }
    const changes = this.draft.changes();
    for (const change of changes) requireNoNewSyntaxError(change);
    return changes;
  }

  isDeclaredNextDoor(name: string): boolean {
    const declaration = new RegExp(`\\b(class|struct|enum|protocol|actor|typealias|func)\\s+${name}\\b`);
    return findInSiblings(this.app, declaration) !== undefined;
  }

  private homesNamedIn(code: string): [name: string, home: string][] {
    return [...this.homes].filter(([name]) => new RegExp(wholeWord(name)).test(code));
  }

  /** A library may be linked on fewer platforms than the file is built for. */
  private importFor(path: string, home: string): string[] {
    const module = this.program.moduleOf(home);
    if (!module || this.program.isOwn(home) || this.program.shareModule(home, path)) return [];
    const linked = otherPlatformsOf(this.app, home);
    const isEverywhere = otherPlatformsOf(this.app, path).every((platform) => linked.includes(platform));
    return [isEverywhere ? `import ${module.name}` : onlyOnIOS(`import ${module.name}`)];
  }

  /** A private type is a redeclaration too, where the module has an internal one of that name. */
  private renamingClashes(code: string, privateTypes: readonly string[]): string {
    return privateTypes
      .filter(
        (name) => topLevelTypes(this.program, name).some((it) => !isFilePrivate(it)) || this.isDeclaredNextDoor(name),
      )
      .reduce((text, name) => text.replace(new RegExp(wholeWord(name), 'g'), this.freeName(`Private${name}`)), code);
  }

  private requireApplication(path: string, code: string): void {
    const extension = this.app.projects.consumersOf(path).find(({ product }) => product === 'extension');
    if (!extension || !code.includes(APPLICATION)) return;
    throw new Refusal(
      `${path} is also built by the extension ${extension.name}, which cannot use ${APPLICATION}. Take it out of that target, and try again.`,
    );
  }

  /** Code that goes into or beside `path` would break any target that compiles it, but not what it names. */
  private requireNamesAreSeen(path: string, code: string): void {
    const { projects } = this.app;
    for (const [name, home] of this.homesNamedIn(code)) {
      const module = this.program.moduleOf(home);
      if (!this.program.shareModule(home, path)) {
        if (!canSee(this.program, path, home))
          throw new Refusal(`${path} is in another module than ${home}, and would not see ${name}.`);
        const unlinked = siblingsOf(this.app, path).find(
          ({ modules }) => !modules.some((it) => it.name === module?.name),
        );
        if (unlinked)
          throw new Refusal(`${path} is also built by ${unlinked.name}, which does not link ${module?.name}.`);
        continue;
      }
      const served = projects.consumersOf(home).map((consumer) => consumer.name);
      const left = projects
        .consumersOf(path)
        .filter(({ platforms }) => platforms.includes('iOS') || !code.includes('#if os(iOS)'))
        .find((consumer) => !served.includes(consumer.name));
      if (left) {
        throw new Refusal(
          `${path} is also built by ${left.name}, which would not have ${name}. Add ${home} to it, and try again.`,
        );
      }
    }
  }
}

export function planFix(
  app: App,
  { title, ...nature }: Pick<Fix, 'title' | 'safety' | 'isForEveryScreen'>,
  build: (plan: Plan) => Verification | void,
): FixOutcome {
  const plan = new Plan(app);
  let changes: FileChange[] = [];
  let verify: Verification | undefined;
  const reason = refusalOf(() => {
    verify = build(plan) ?? undefined;
    changes = plan.finish();
  });
  if (reason !== undefined) return { kind: 'refused', title, reason };
  const isProjectTouched = changes.some(({ file, before }) => before === undefined || !app.program.has(file));
  const notes = [...plan.notes, ...(isProjectTouched ? regenerationNotes(app.program.target) : [])];
  return { kind: 'ready', title, ...nature, changes, notes: [...new Set(notes)], byHand: plan.byHand, verify };
}

function requireNoNewSyntaxError({ file, before, after }: FileChange): void {
  if (file.endsWith('.swift') && addsSyntaxError(before ?? '', after))
    throw new Refusal(`The edit would leave a syntax error in ${file}.`);
}
