import { rememberedOnce, type Program } from '../../../program/program';
import { readScenes, type Segue, type StoryboardScene } from '../../../project/info/storyboard-scenes';
import type { Call } from '../../../swift/syntax';
import { calleeName, callOf, descendants, enclosingMember, sourceOf } from '../../../swift/walk';
import { textOf } from '../../../text/file-tree';

export function storyboardNameOf(file: string): string {
  return file.replace(/^.*\/|\.storyboard$/g, '');
}

/** Of several storyboards with one name, as translations and other apps have, the one nearest to the app's sources. */
export const storyboardScenes = rememberedOnce(({ files, target }): readonly StoryboardScene[] => {
  const main = target.info?.storyboard?.initialController?.location.file;
  const near = main ?? target.modules[0].files[0] ?? '';
  const closeness = (path: string): number => {
    const differsAt = [...path].findIndex((character, index) => character !== near[index]);
    return differsAt < 0 ? Infinity : differsAt;
  };
  const byName = new Map<string, string>();
  for (const path of files.paths().filter((each) => each.endsWith('.storyboard') && !files.isDependency(each))) {
    const rival = byName.get(storyboardNameOf(path));
    if (rival === undefined || closeness(path) > closeness(rival)) byName.set(storyboardNameOf(path), path);
  }
  return [...byName.values()].flatMap((path) => readScenes(path, textOf(files, path) ?? ''));
});

/** The scene itself, and the references to it. */
export function aliasesOf(program: Program, scene: StoryboardScene): StoryboardScene[] {
  const name = storyboardNameOf(scene.location.file);
  const references = storyboardScenes(program).filter(
    ({ refersTo, location }) =>
      refersTo &&
      (refersTo.storyboard ?? storyboardNameOf(location.file)) === name &&
      (refersTo.identifier === undefined ? scene.isInitial : refersTo.identifier === scene.identifier),
  );
  return [scene, ...references];
}

export function seguesTo(program: Program, scene: StoryboardScene): { source: StoryboardScene; segue: Segue }[] {
  return aliasesOf(program, scene).flatMap(({ id, location: { file } }) =>
    storyboardScenes(program)
      .filter(({ location }) => location.file === file)
      .flatMap((source) =>
        source.segues.filter(({ destination }) => destination === id).map((segue) => ({ source, segue })),
      ),
  );
}

export function isMainInitial(program: Program, scene: StoryboardScene): boolean {
  const main = program.target.info?.storyboard?.name;
  return aliasesOf(program, scene).some(
    ({ isInitial, location }) => isInitial && storyboardNameOf(location.file) === main,
  );
}

const BY_IDENTIFIER = 'instantiateViewController';
const INITIAL = 'instantiateInitialViewController';
export const INSTANTIATING: readonly string[] = [BY_IDENTIFIER, INITIAL];

/** The calls that make a scene's controller, and whether a call that names no scene in sight may make it too. */
export function instantiationsOf(program: Program, scene: StoryboardScene): { calls: Call[]; mayBeMore: boolean } {
  const calls: Call[] = [];
  let mayBeMore = false;
  const wanted = [
    ...(scene.identifier === undefined ? [] : [[BY_IDENTIFIER, scene.identifier] as const]),
    ...(scene.isInitial ? [[INITIAL, storyboardNameOf(scene.location.file)] as const] : []),
  ];
  for (const [method, name] of wanted) {
    for (const call of program.references(method).flatMap((reference) => callOf(reference) ?? [])) {
      const named = method === INITIAL ? storyboardNamedNear(call) : literalArgumentOf(call);
      const cast = call.parent?.kind === 'cast' ? call.parent.type.name : undefined;
      if (named === undefined ? cast !== undefined && cast === scene.customClass : named === name) calls.push(call);
      else if (
        named === undefined &&
        !storyboardScenes(program).some(({ customClass }) => cast && customClass === cast)
      )
        mayBeMore = true;
    }
  }
  return { calls, mayBeMore };
}

function literalArgumentOf({ arguments: [first] }: Call): string | undefined {
  return first?.value.kind === 'literal' ? first.value.value : undefined;
}

function storyboardNamedNear(call: Call): string | undefined {
  const scope = sourceOf(call).includes('UIStoryboard(') ? call : (enclosingMember(call) ?? call);
  const [only, other] = descendants(scope).filter((node) => calleeName(node) === 'UIStoryboard');
  return only?.kind === 'call' && !other ? literalArgumentOf(only) : undefined;
}
