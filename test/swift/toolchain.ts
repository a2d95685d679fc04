import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { sdkFlags, type Platform } from './ios-sdk';
import { runTool, toolchainPath, USES_XCODE, type Outcome } from './programs';

export { throughLoader, type Command } from './programs';

/** Texts by relative path. */
export type Files = Readonly<Record<string, string>>;

export const LANGUAGE_MODES = [5, 6] as const;

/** New Xcode projects turn this on: a file then sees only the members of the modules that it imports itself. */
const MEMBER_IMPORT_VISIBILITY = ['-enable-experimental-feature', 'MemberImportVisibility'];

export interface CompileOptions {
  /** As major + minor / 100. */
  readonly deploymentTarget: number;
  readonly languageMode: (typeof LANGUAGE_MODES)[number];
  /** Declares the closure of `onPreferenceChange` as Xcode 16.2 did. A Mac's own SDK is used as it is. */
  readonly sendablePreferenceAction?: boolean;
  readonly platform?: Platform;
  readonly libraries?: Libraries;
}

/** The sources of other modules by their names, each after those that it imports. */
export type Libraries = Readonly<Record<string, Files>>;

/** Installing the compiler takes minutes on a new machine: call this from a hook that has the time. */
export function prepareToolchain(): void {
  sdkFlags();
}

/** The Swift files compile as one module in both language modes, and the plists and project files are well formed. */
export function assertAppCompiles(files: Files, deploymentTarget: number, libraries?: Libraries): void {
  for (const languageMode of LANGUAGE_MODES) {
    const { succeeded, output } = compile(files, { deploymentTarget, languageMode, libraries });
    assert.ok(succeeded, `Swift ${languageMode} for iOS ${deploymentTarget}:\n${output}`);
  }
  const propertyLists = having(files, /\.(plist|pbxproj)$/);
  if (Object.keys(propertyLists).length === 0) return;
  const { succeeded, output } = lintPropertyLists(propertyLists);
  assert.ok(succeeded, output);
}

/** The Swift files compile for macOS, which takes the other branch of each `#if os(iOS)`. */
export function assertCompilesWithoutUIKit(files: Files, libraries?: Libraries): void {
  for (const languageMode of LANGUAGE_MODES) {
    const { succeeded, output } = compile(files, { deploymentTarget: 14, languageMode, platform: 'macos', libraries });
    assert.ok(succeeded, `Swift ${languageMode} for macOS:\n${output}`);
  }
}

/** Takes the Swift files, manifests aside, through type checking and flow analysis, with warnings as errors. */
export function compile(files: Files, options: CompileOptions): Outcome {
  const sources = having(files, /(?<!(^|\/)(Package|Project))\.swift$/);
  const paths = Object.keys(sources);
  assert.notEqual(paths.length, 0, 'There is no Swift file to compile.');
  const major = Math.floor(options.deploymentTarget);
  const minor = Math.round((options.deploymentTarget - major) * 100);
  const args = [
    ...['-frontend', '-warnings-as-errors', '-I', '.'],
    ...['-target', `arm64-apple-${options.platform ?? 'ios'}${major}.${minor}`],
    ...['-swift-version', String(options.languageMode)],
    ...(options.languageMode === 6 ? MEMBER_IMPORT_VISIBILITY : []),
    ...(paths.some((file) => path.basename(file) === 'main.swift') ? [] : ['-parse-as-library']),
    ...sdkFlags(options.sendablePreferenceAction, options.platform),
  ];
  const libraries = Object.entries(options.libraries ?? {});
  return inFolderWith(Object.assign({}, sources, ...libraries.map(([, each]) => each)), (folder) => {
    for (const [name, library] of libraries) {
      const emit = ['-emit-module', '-module-name', name, '-o', `${name}.swiftmodule`];
      const outcome = runTool('swift-frontend', [...args, ...emit, ...Object.keys(library)], folder);
      if (!outcome.succeeded) return outcome;
    }
    return runTool(
      'swift-frontend',
      [...args, '-emit-sil', '-o', os.devNull, '-module-name', 'CheckedApp', ...paths],
      folder,
    );
  });
}

export function lintPropertyLists(files: Files): Outcome {
  const paths = Object.keys(files);
  const { output } = inFolderWith(files, (folder) => runTool('plutil', ['-lint', '--', ...paths], folder));
  // On Linux its exit status is 0 whatever it finds.
  return { succeeded: output.match(/: OK$/gm)?.length === paths.length, output };
}

/** Runs a script that needs only the standard library on this computer, and returns what it prints. */
export function runSwift(script: string): string {
  const args = ['-swift-version', '6', 'main.swift'];
  const { succeeded, output } = inFolderWith({ 'main.swift': script }, (folder) => {
    if (USES_XCODE) return runTool('swift', args, folder);
    const libraries = ['-resource-dir', toolchainPath('lib/swift'), '-lswift_Concurrency'];
    return runTool('swift-frontend', ['-frontend', '-interpret', ...libraries, ...args], folder);
  });
  assert.ok(succeeded, output);
  return output;
}

function having(files: Files, pattern: RegExp): Files {
  return Object.fromEntries(Object.entries(files).filter(([file]) => pattern.test(file)));
}

function inFolderWith<Result>(files: Files, work: (folder: string) => Result): Result {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'rootward-swift-'));
  try {
    for (const [file, text] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
      fs.writeFileSync(path.join(folder, file), text);
    }
    return work(folder);
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}
