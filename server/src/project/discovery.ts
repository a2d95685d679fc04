import { textOf } from '../text/file-tree';
import type { TargetDefinition } from './definition';
import { parseJson } from './formats/json';
import { textAt } from './formats/value';
import { readTuist } from './generators/read-tuist';
import { readXcodegen } from './generators/read-xcodegen';
import { readSpec } from './generators/xcodegen-spec';
import { isManifest } from './members';
import { manifestInForce } from './packages/manifest-versions';
import { readPlaygrounds } from './packages/read-playgrounds';
import { readXtool } from './packages/read-xtool';
import { fold, folderOf, isWithin, joinPath, nameOf, stemOf } from './paths';
import type { ProjectFiles } from './project-files';
import { readPbxproj } from './xcode/read-pbxproj';
import { readXcproj } from './xcode/read-xcproj';

type Kind = TargetDefinition['kind'];

const READERS: Record<Kind, (files: ProjectFiles, file: string) => TargetDefinition[] | undefined> = {
  pbxproj: readPbxproj,
  xcproj: readXcproj,
  xcodegen: readXcodegen,
  tuist: readTuist,
  playgrounds: readPlaygrounds,
  xtool: readXtool,
};

/** Projects that CocoaPods writes, and templates for new ones. */
const NOT_THE_USERS = /(?:^|\/)(?:_?Pods\.xcodeproj|[^/]*\.xctemplate|Tuist\/(?:Templates|Dependencies))\//;

export interface Discovery {
  readonly targets: readonly TargetDefinition[];
  /** What is wrong with each project that cannot be read. */
  readonly failures: readonly string[];
}

/** Undefined where it cannot be read. */
export function readProject(files: ProjectFiles, kind: Kind, file: string): TargetDefinition[] | undefined {
  return READERS[kind](files, file);
}

/** Finds every project in the workspace, and reads its targets. A generator's spec stands in for its output. */
export function discoverTargets(files: ProjectFiles): Discovery {
  const targets: TargetDefinition[] = [];
  const failures: string[] = [];
  const readAll = (kind: Kind, paths: readonly string[]): void => {
    for (const file of paths.filter((path) => !NOT_THE_USERS.test(path))) {
      const found = readProject(files, kind, file);
      if (found) targets.push(...found);
      else failures.push(files.describeProblem(file));
    }
  };

  const specs = xcodegenSpecs(files);
  const tuistManifests = files.named('Project.swift').filter((file) => isManifest(files, file));
  const xtoolSpecs = files.named('xtool.yml');
  const outputs = specs.map((spec) => ({ folder: folderOf(spec), name: topLevelName(files, spec) }));
  const isGenerated = (file: string): boolean => {
    const [folder, name] = [folderOf(folderOf(file)), fold(stemOf(folderOf(file)))];
    return (
      outputs.some((output) => output.folder === folder && (output.name === undefined || fold(output.name) === name)) ||
      tuistManifests.some((manifest) => folderOf(manifest) === folder) ||
      xtoolSpecs.some((spec) => isWithin(joinPath(folderOf(spec), 'xtool'), file))
    );
  };
  const handMade = (name: string): string[] => files.named(name).filter((file) => !isGenerated(file));
  const pbxprojs = handMade('project.pbxproj');

  readAll('pbxproj', pbxprojs);
  readAll(
    'xcproj',
    handMade('project.xcproj').filter((file) => !pbxprojs.includes(joinPath(folderOf(file), 'project.pbxproj'))),
  );
  readAll('xcodegen', specs);
  readAll('tuist', tuistManifests);
  readAll(
    'playgrounds',
    files
      .named('Package.swift')
      .filter((file) => files.text(manifestInForce(files, file))?.includes('.iOSApplication')),
  );
  readAll('xtool', xtoolSpecs);
  return { targets, failures };
}

/** Told from other YAML by its text, so that the YAML library is loaded only for a spec. */
function xcodegenSpecs(files: ProjectFiles): string[] {
  const candidates = files.tree.paths().filter((file) => {
    if (!/\.(?:ya?ml|json)$/.test(file) || files.tree.isDependency(file) || /(?:^|\/)\./.test(file)) return false;
    if (isUsualSpec(file) && files.tree.read(file).kind === 'unreadable') return true;
    const text = textOf(files.tree, file) ?? '';
    const hasTargets =
      /\btargets["']?\s*:/.test(text) && /\b(?:platform|supportedDestinations|templates)["']?\s*:/.test(text);
    const namesProduct = /\btype["']?\s*:\s*["']?application/.test(text);
    // Other tools have a project.json with targets too.
    if (file.endsWith('.json'))
      return (
        (hasTargets && /"(?:iOS|auto)"/.test(text)) ||
        (isUsualSpec(file) && /"include"\s*:\s*\[?[^\]]{0,200}?\.(?:ya?ml|json)"/.test(text))
      );
    if (isUsualSpec(file)) return hasTargets || /^["']?include["']?:/m.test(text);
    return hasTargets && /^["']?name["']?:/m.test(text) && namesProduct;
  });
  if (candidates.length < 2) return candidates;
  const included = new Set(
    candidates.flatMap((file) => [...(readSpec(files, file)?.baseFolders.keys() ?? [])].slice(1)),
  );
  const roots = candidates.filter((file) => !included.has(file));
  // Variants of a spec that sit beside it, such as one for CI, describe the same app.
  const usual = candidates.filter(
    (file) => isUsualSpec(file) && (roots.includes(file) || roots.some((root) => folderOf(root) === folderOf(file))),
  );
  const isYaml = (file: string): boolean => !file.endsWith('.json');
  const chosen = usual.filter(
    (file) => isYaml(file) || !usual.some((other) => isYaml(other) && folderOf(other) === folderOf(file)),
  );
  return [...chosen, ...roots.filter((file) => !usual.some((spec) => folderOf(spec) === folderOf(file)))];
}

function isUsualSpec(file: string): boolean {
  return /^project\.(?:ya?ml|json)$/i.test(nameOf(file));
}

function topLevelName(files: ProjectFiles, spec: string): string | undefined {
  if (spec.endsWith('.json')) return textAt(files.dictionary(spec, parseJson), 'name');
  return /^name:[ \t]*["']?([^"'#$\r\n]+?)["']?[ \t]*(?:#.*)?$/m.exec(textOf(files.tree, spec) ?? '')?.[1];
}
