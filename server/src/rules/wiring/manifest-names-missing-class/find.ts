import type { Program } from '../../../program/program';
import { topLevelTypes } from '../../../program/types';
import type { ManifestDelegate } from '../../../project/target';
import type { TypeDeclaration } from '../../../swift/syntax';
import { fileOf } from '../../../swift/walk';
import { textOf } from '../../../text/file-tree';

/** The manifest's scene delegates that their module is known not to declare. */
export function missingSceneDelegates(program: Program): ManifestDelegate[] {
  const { info, modules } = program.target;
  return (info?.manifest?.delegates ?? []).filter((named) => {
    const { className, moduleName, location } = named;
    const written = textOf(program.files, location.file)?.slice(location.start, location.end) ?? '';
    const isOwn = /PRODUCT_MODULE_NAME[)}]\.\w+\W*$/.test(written);
    const module = isOwn ? modules[0] : modules.find(({ name }) => name === moduleName);
    // A name with no module may be an Objective-C class, and a module without sources may declare anything.
    if (!module)
      return moduleName !== undefined && !written.includes('$') && isLeftFromRenaming(program, named, moduleName);
    if (!module.files.some((file) => program.has(file))) return false;
    const isDeclared = topLevelTypes(program, className).some((type) => program.moduleOf(fileOf(type).path) === module);
    return !isDeclared && !program.blindSpot(className);
  });
}

/** The app's own class that has the name, whatever module the manifest gives. */
export function namesakeOf(program: Program, { className }: ManifestDelegate): TypeDeclaration | undefined {
  return topLevelTypes(program, className).find((type) => program.isOwn(fileOf(type).path));
}

/** The app has the class itself, and neither its code nor its project knows a module of that name. */
function isLeftFromRenaming(program: Program, named: ManifestDelegate, moduleName: string): boolean {
  const { files, target } = program;
  if (!/^\w+$/.test(moduleName) || !namesakeOf(program, named) || program.mentions(moduleName)) return false;
  // A module's name has an underscore for each other character of the product's.
  const spelling = new RegExp(`\\b${moduleName.replaceAll('_', '.')}\\b`);
  const settings = [target.definedIn, ...files.paths().filter((path) => path.endsWith('.xcconfig'))];
  return settings.every((path) => !spelling.test(textOf(files, path) ?? moduleName));
}
