import type { TargetDefinition, UnknownInfo } from '../definition';
import { parsePlist } from '../formats/plist';
import { constructionName, implied, itemsAt, overlay, textAt, textsAt, type Value } from '../formats/value';
import { parseYaml } from '../formats/yaml';
import { unreadInfo } from '../info/info-file';
import { ORIENTATIONS_KEY, plistNameOf } from '../info/orientation-list';
import { ORIENTATIONS } from '../orientation';
import { folderOf, joinPath } from '../paths';
import type { ProjectFiles } from '../project-files';
import { packageApp } from './package-app';
import { readPackage } from './package-manifest';

const DEFAULT_INFO = {
  UIDeviceFamily: ['1', '2'],
  [ORIENTATIONS_KEY]: [plistNameOf('portrait')],
  [`${ORIENTATIONS_KEY}~ipad`]: ORIENTATIONS.map(plistNameOf),
};

/** The app that an xtool.yml makes of the package beside it. Undefined where either cannot be read. */
export function readXtool(files: ProjectFiles, file: string): TargetDefinition[] | undefined {
  const spec = files.dictionary(file, parseYaml);
  if (!spec) return undefined;
  const manifestFile = joinPath(folderOf(file), 'Package.swift');
  const swiftPackage = readPackage(files, files.find(manifestFile) ?? manifestFile);
  const { manifest } = swiftPackage;
  const wanted = textAt(spec, 'product');
  const extensions = itemsAt(spec, 'extensions').map((extension) => textAt(extension, 'product'));
  const [product, rival] = itemsAt(manifest, 'products').filter((item) => {
    const name = textAt(item, 'name');
    return constructionName(item) === 'library' && (wanted ? name === wanted : !extensions.includes(name));
  });
  const name = textAt(product, 'name');
  if (!manifest || name === undefined || rival) {
    const problem = manifest
      ? `its product cannot be worked out from ${manifest.file}`
      : files.describeProblem(manifestFile);
    files.skip({ file, reason: problem });
    return [];
  }

  const specifiedInfo = infoOf(files, spec);
  const families = 'reason' in specifiedInfo ? '' : textsAt(specifiedInfo, 'UIDeviceFamily').join(',');
  const app = packageApp(swiftPackage, manifest, textsAt(product, 'targets'), families);
  return app.members.length === 0
    ? []
    : [{ ...app, name, kind: 'xtool', definedIn: file, declaration: spec, specifiedInfo }];
}

export function infoPathOf(files: ProjectFiles, spec: Value): string | undefined {
  const written = textAt(spec, 'infoPath');
  const path = written ? joinPath(folderOf(spec.file), written) : undefined;
  return path === undefined ? undefined : (files.find(path) ?? path);
}

function infoOf(files: ProjectFiles, spec: Value): Value | UnknownInfo {
  const defaults = implied(DEFAULT_INFO, { file: spec.file, start: 0, end: 0 });
  const path = infoPathOf(files, spec);
  if (path === undefined) return defaults;
  const plist = files.dictionary(path, parsePlist);
  return plist ? overlay(defaults, plist) : unreadInfo(files, path);
}
