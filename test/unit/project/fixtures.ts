import assert from 'node:assert/strict';
import { isDeepStrictEqual } from 'node:util';
import { readProjects } from '../../../server/src/project/read-projects';
import { Draft } from '../../../server/src/text/draft';
import { textOf } from '../../../server/src/text/file-tree';
import { Refusal } from '../../../server/src/text/refusal';
import { memoryTree } from '../../support/memory-tree';
import { xcodeProject } from '../../support/xcode-project';

export const PROJECT = 'Demo.xcodeproj/project.pbxproj';
export const GENERATION = 'INFOPLIST_KEY_UIApplicationSceneManifest_Generation';
export const ORIENTATIONS_SETTING = 'INFOPLIST_KEY_UISupportedInterfaceOrientations';
export const PORTRAIT = 'UIInterfaceOrientationPortrait';
export const LEFT = 'UIInterfaceOrientationLandscapeLeft';

export function plist(body = '') {
  return `<?xml version="1.0" encoding="UTF-8"?>\n<plist version="1.0">\n<dict>\n${body}</dict>\n</plist>\n`;
}

export function manifest(className, multipleScenes = false) {
  return `\t<key>UIApplicationSceneManifest</key>
\t<dict>
\t\t<key>UIApplicationSupportsMultipleScenes</key>
\t\t<${multipleScenes}/>
\t\t<key>UISceneConfigurations</key>
\t\t<dict>
\t\t\t<key>UIWindowSceneSessionRoleApplication</key>
\t\t\t<array>
\t\t\t\t<dict>
\t\t\t\t\t<key>UISceneConfigurationName</key>
\t\t\t\t\t<string>Default Configuration</string>
\t\t\t\t\t<key>UISceneDelegateClassName</key>
\t\t\t\t\t<string>$(PRODUCT_MODULE_NAME).${className}</string>
\t\t\t\t</dict>
\t\t\t</array>
\t\t</dict>
\t</dict>
`;
}

/** A project and its files. `contents` is by the path below Demo/; other listed files are empty. */
export function demo(contents = {}, options = {}) {
  const own = { 'App.swift': '', ...contents };
  const others = (options.otherTargets ?? []).flatMap(({ name, files }) =>
    files.map((file) => [`${name}/${file}`, '']),
  );
  return {
    [PROJECT]: xcodeProject({ files: Object.keys(own), ...options }),
    ...Object.fromEntries(Object.entries(own).map(([file, text]) => [`Demo/${file}`, text])),
    ...Object.fromEntries(others),
  };
}

export function packageManifest(body) {
  return `// swift-tools-version: 6.0\nimport PackageDescription\n\nlet package = Package(\n${body}\n)\n`;
}

export function read(files) {
  return readProjects(memoryTree(files));
}

export function appIn(files, name?) {
  const { apps } = read(files);
  if (!name) assert.equal(apps.length, 1);
  return name ? apps.find((app) => app.name === name) : apps[0];
}

export function modulesOf(app) {
  return Object.fromEntries(app.modules.map(({ name, files }) => [name, files]));
}

export function delegatesOf(app) {
  return app.info.manifest.delegates.map(({ moduleName, className }) => `${moduleName}.${className}`);
}

/** Makes an edit, and checks that it breaks no file and that repeating it changes nothing. */
export function edit(files, change, name?) {
  const draft = new Draft(memoryTree(files));
  const target = appIn(files, name);
  const result = change(draft, target);
  const changes = draft.changes();
  assert.deepEqual(change(draft, target), result);
  assert.deepEqual(draft.changes(), changes);
  const projects = readProjects(draft);
  const wasSkipped = (entry) => read(files).skipped.some((known) => isDeepStrictEqual(known, entry));
  assert.deepEqual(
    projects.skipped.filter((entry) => !wasSkipped(entry)),
    [],
  );
  return {
    result,
    projects,
    app: projects.apps.find((app) => app.name === target.name),
    changed: changes.map(({ file }) => file),
    text: (file) => textOf(draft, file),
  };
}

export function assertRefused(files, change, pattern, name?) {
  const draft = new Draft(memoryTree(files));
  assert.throws(
    () => change(draft, appIn(files, name)),
    (error) => {
      assert.ok(error instanceof Refusal, error.stack);
      assert.match(error.message, pattern);
      return true;
    },
  );
  assert.deepEqual(draft.changes(), []);
}

/** A binary property list of strings, Booleans, arrays and dictionaries. An object used twice is stored once. */
export function binaryPlist(root) {
  const values = [];
  const objects = [];
  const header = (type, count) => (count < 15 ? [type + count] : [type + 15, 0x10, count]);
  function store(value) {
    if (values.includes(value)) return values.indexOf(value);
    const index = values.push(value) - 1;
    if (typeof value === 'boolean') objects[index] = [value ? 9 : 8];
    else if (typeof value === 'string' && /^[ -~]*$/.test(value))
      objects[index] = [...header(0x50, value.length), ...Buffer.from(value)];
    else if (typeof value === 'string')
      objects[index] = [...header(0x60, value.length), ...Buffer.from(value, 'utf16le').swap16()];
    else if (Array.isArray(value)) objects[index] = [...header(0xa0, value.length), ...value.map(store)];
    else
      objects[index] = [
        ...header(0xd0, Object.keys(value).length),
        ...[...Object.keys(value), ...Object.values(value)].map(store),
      ];
    return index;
  }
  store(root);
  const bytes = [...Buffer.from('bplist00')];
  const offsets = objects.map((object) => bytes.push(...object) - object.length);
  const trailer = Buffer.alloc(32);
  trailer.set([2, 1], 6);
  trailer.writeUInt32BE(objects.length, 12);
  trailer.writeUInt32BE(bytes.length, 28);
  return Uint8Array.from([...bytes, ...offsets.flatMap((offset) => [offset >> 8, offset & 0xff]), ...trailer]);
}

/** A value tree as plain data, with every scalar a string. */
export function plainOf(value) {
  if (value.kind === 'scalar') return value.text;
  if (value.kind === 'list') return value.items.map(plainOf);
  if (value.kind === 'unknown') return undefined;
  return Object.fromEntries([...value.entries].map(([key, entry]) => [key, plainOf(entry.value)]));
}
