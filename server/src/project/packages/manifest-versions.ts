import { folderOf, joinPath, nameOf } from '../paths';
import type { ProjectFiles } from '../project-files';

/** The toolchain is taken to be the newest of this major version. */
const TOOLCHAIN_MAJOR = 6;
const VERSIONED_NAME = /^Package@swift-(\d+(?:\.\d+){0,2})\.swift$/;

/** The manifest that SwiftPM reads, of a package's Package.swift and its `Package@swift-X.swift` files. */
export function manifestInForce(files: ProjectFiles, plain: string): string {
  const folder = folderOf(plain);
  const versioned = files
    .swiftStartingWith(joinPath(folder, 'Package@swift-'))
    .flatMap((file) => {
      const version = VERSIONED_NAME.exec(nameOf(file))?.[1];
      return version && parseInt(version) <= TOOLCHAIN_MAJOR ? [{ file, version }] : [];
    })
    .sort((a, b) => compareVersions(b.version, a.version));
  const toolsOf = (file: string): string | undefined =>
    /swift-tools-version\s*:\s*(\d+(?:\.\d+)*)/i.exec(files.text(file) ?? '')?.[1];
  const [newest] = versioned;
  if (newest && compareVersions(toolsOf(newest.file) ?? newest.version, toolsOf(plain) ?? '0') > 0) return newest.file;
  // A name that the toolchain's own version matches wins, whatever the tools versions.
  return versioned.find(({ version }) => version === String(TOOLCHAIN_MAJOR))?.file ?? plain;
}

function compareVersions(a: string, b: string): number {
  const [left, right] = [a.split('.'), b.split('.')];
  return [0, 1, 2].map((index) => Number(left[index] ?? 0) - Number(right[index] ?? 0)).find(Boolean) ?? 0;
}
