import { joinPath } from '../paths';
import type { ProjectFiles } from '../project-files';
import type { BuildSettings } from '../settings/build-settings';

export const DIRECTIVE = /^[ \t]*#[ \t]*(?:if|include|import|define)/m;
/** By convention, where the definitions cannot be seen. */
const MACRO_LIKE = /^[A-Z_][A-Z\d_]+$/;

/** Tells whether the C preprocessor may replace a word of a text, with a macro from the build settings or the prefix header. */
export function macroTest(files: ProjectFiles, folder: string, settings: BuildSettings): (text: string) => boolean {
  const [definitions, flags, headerPath] = [
    'INFOPLIST_PREPROCESSOR_DEFINITIONS',
    'INFOPLIST_OTHER_PREPROCESSOR_FLAGS',
    'INFOPLIST_PREFIX_HEADER',
  ].map((name) => (settings.get(name) ? settings.text(name) : ''));
  const header = headerPath && files.text(joinPath(folder, headerPath.replaceAll('"', '')));
  const names = new Set(
    [
      ...(definitions ?? '').matchAll(/(?:^|\s)["']?(\w+)/g),
      ...(flags ?? '').matchAll(/-D\s*["']?(\w+)/g),
      ...(header ?? '').matchAll(/#[ \t]*define[ \t]+(\w+)/g),
    ].map(([, name]) => name),
  );
  const mayHaveMore = [definitions, flags, header].some(
    (text) => text === undefined || /include|import|imacros/.test(text),
  );
  return (text) =>
    (text.replace(/\$[({]\w+/g, '').match(/\w+/g) ?? []).some(
      (word) => names.has(word) || (mayHaveMore && MACRO_LIKE.test(word)),
    );
}
