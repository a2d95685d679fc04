import { activeAppDelegate, sceneDelegates } from '../../flow/launch/entry';
import { importedBy, modulesSeenFrom } from '../../program/module-imports';
import { rememberedOnce, type Program } from '../../program/program';
import type { SourceModule } from '../../project/target';
import type { Source } from '../../swift/sources';
import type { SwiftFile } from '../../swift/syntax';
import { fileOf } from '../../swift/walk';
import { listed } from '../../text/prose';
import { Refusal } from '../../text/refusal';
import type { Plan } from '../plan';

/** Where new modifiers go, so that the views which need them can call them. */
export interface ModifierHome {
  readonly beside: SwiftFile;
  /** Whether that is in another module than the app's, so that they have to be public. */
  readonly isInLibrary: boolean;
  serves(file: SwiftFile): boolean;
}

export interface HomeRequest {
  /** The file that starts the app. */
  readonly entry: SwiftFile;
  /** Files that have to see the new code. */
  readonly users: readonly SwiftFile[];
  /** Files that should, as far as one module can serve them. */
  readonly callers: readonly SwiftFile[];
  /** Whether any view may come to call it, as after a scaffold. */
  readonly isForAllViews: boolean;
}

/** With fewer of the views than this, the app's libraries are taken to hold parts rather than screens. */
const SHARE_FOR_SCREENS = 1 / 3;
const MOST_MODULES_NAMED = 5;

export function modifierHome(plan: Plan, request: HomeRequest): ModifierHome {
  const { program } = plan;
  const [app] = program.target.modules;
  const views = viewsByModule(program);
  const viewsIn = (modules: readonly SourceModule[]): number => modules.flatMap((each) => views.get(each) ?? []).length;
  const libraries = [...views.keys()].filter((module) => module !== app);
  const holdScreens = viewsIn(libraries) >= SHARE_FOR_SCREENS * viewsIn([...views.keys()]);
  const moduleOf = ({ path }: SwiftFile): SourceModule => program.moduleOf(path) ?? app;
  const [users, callers] = [request.users.map(moduleOf), request.callers.map(moduleOf)];
  const sees = (module: SourceModule, home: SourceModule): boolean => modulesSeenFrom(program, module).has(home);
  const seeing = (home: SourceModule): SourceModule[] => [...views.keys()].filter((module) => sees(module, home));
  const needsLibrary = [...users, ...callers].some((each) => each !== app) || (request.isForAllViews && holdScreens);

  const ranked = (needsLibrary ? libraries : [])
    .filter((home) => [app, ...users].every((module) => sees(module, home)))
    .flatMap((module) => {
      const source = sourceToJoin(plan, module, [request.entry, ...request.users]);
      const merits = [
        callers.filter((caller) => sees(caller, module)).length,
        viewsIn(seeing(module)),
        Number(importedBy(program, app).includes(module)),
      ];
      return source ? { module, source, merits } : [];
    })
    .sort((a, b) => a.merits.reduce((order, merit, index) => order || (b.merits[index] ?? 0) - merit, 0));
  const beside = ranked[0] && program.parse(ranked[0].source);
  const home = beside ? moduleOf(beside) : app;
  const stranded = request.users.find((file) => !sees(moduleOf(file), home));
  if (stranded) {
    throw new Refusal(
      `${stranded.path} is in ${moduleOf(stranded).name}, and no module was found that both it and the app's delegate can import. Make the request in a view of the app's own, or add such a module.`,
    );
  }
  const left = libraries.filter((module) => !sees(module, home)).map(({ name }) => name);
  if (request.isForAllViews && left.length > 0) {
    const named = left.length > MOST_MODULES_NAMED ? `${left.length} modules, such as ${left[0]},` : listed(left);
    plan.notes.push(
      `The modifiers are in ${home.name}, which views in ${named} cannot see. A call there gets a quick fix of its own.`,
    );
  }
  return {
    beside: beside ?? fileInApp(plan, request),
    isInLibrary: home !== app,
    serves: (file) => sees(moduleOf(file), home),
  };
}

const OPAQUE_VIEW = /\bsome\s+View\b/;

/** The files that declare views, in the modules that may be edited. */
const viewsByModule = rememberedOnce((program): ReadonlyMap<SourceModule, readonly Source[]> => {
  const views = new Map<SourceModule, Source[]>();
  for (const source of program.sourcesWith('View')) {
    const module = program.moduleOf(source.path);
    if (!module || program.files.isDependency(source.path) || !source.matches(OPAQUE_VIEW)) continue;
    if (!views.get(module)?.push(source)) views.set(module, [source]);
  }
  return views;
});

/**
 * A file of the library that is built wherever `users` are. One that uses SwiftUI with no `@available` shows that the
 * library's own deployment target allows that.
 */
function sourceToJoin(plan: Plan, module: SourceModule, users: readonly SwiftFile[]): Source | undefined {
  const platformsOf = (path: string): string[] => plan.app.projects.consumersOf(path).flatMap((it) => it.platforms);
  const needed = users.slice(1).flatMap(({ path }) => platformsOf(path));
  const rank = ({ path }: Source): number =>
    (/(Extension|Modifier)s?\/[^/]+$/.test(path) ? 0 : 100) + path.split('/').length;
  return (viewsByModule(plan.program).get(module) ?? [])
    .filter(({ text }) => !/@available\((?!\*)/.test(text))
    .sort((a, b) => rank(a) - rank(b))
    .find(({ path }) => needed.every((platform) => platformsOf(path).includes(platform)));
}

/** The entry point's file, unless a view's or a delegate's is also built by targets that would otherwise lack the modifier. */
function fileInApp({ app, program }: Plan, { entry, users, callers, isForAllViews }: HomeRequest): SwiftFile {
  const consumers = (path: string): string[] => app.projects.consumersOf(path).map(({ name }) => name);
  const isSharedWithOtherPlatforms = ({ path }: Source): boolean =>
    app.projects
      .consumersOf(path)
      .every(
        (it) => consumers(entry.path).includes(it.name) || (it.product === 'app' && !it.platforms.includes('iOS')),
      );
  const views = isForAllViews ? ownViews(program).filter(isSharedWithOtherPlatforms) : [];
  const widest = [entry, ...users, ...callers, ...delegateFiles(program), ...views]
    .filter(({ path }) => program.isOwn(path) && consumers(entry.path).every((name) => consumers(path).includes(name)))
    .sort((a, b) => consumers(b.path).length - consumers(a.path).length)[0];
  return (widest && ('kind' in widest ? widest : program.parse(widest))) ?? entry;
}

/** They come to name the store. */
function delegateFiles(program: Program): SwiftFile[] {
  return [activeAppDelegate(program) ?? [], sceneDelegates(program)].flat().map(fileOf);
}

function ownViews(program: Program): readonly Source[] {
  return viewsByModule(program).get(program.target.modules[0]) ?? [];
}
