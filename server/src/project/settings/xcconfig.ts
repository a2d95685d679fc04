import type { Location } from '../../text/location';
import { FormatError } from '../formats/value';
import { folderOf, isOutside, joinPath, nameOf } from '../paths';
import type { ProjectFiles } from '../project-files';
import { absentAssignments, parseSettingKey, unseenAssignments, type Assignment } from './assignment';

const INCLUDE_LIMIT = 200;
/** What CocoaPods writes there says nothing of screens, and most checkouts lack it. */
const WRITTEN_BY_COCOAPODS = /(?:^|\/)(?:Pods|Target Support Files)\//;

interface Include {
  /** As it is written. */
  readonly path: string;
  readonly optional: boolean;
}

/** The assignments of an xcconfig file and all that it includes, lowest precedence first. */
export function readXcconfig(files: ProjectFiles, path: string, projectFolder: string, cause: Location): Assignment[] {
  const open = new Set<string>();
  let includesLeft = INCLUDE_LIMIT;

  /** Xcode looks beside each including file, nearest first, then in the project's folder. The extension may be left out. */
  function include({ path, optional }: Include): Assignment[] {
    const names = nameOf(path).includes('.') ? [path] : [`${path}.xcconfig`, path];
    const folders = [...[...open].reverse().map(folderOf), projectFolder];
    const candidates = folders.flatMap((folder) => names.map((name) => joinPath(folder, name)));
    const found = candidates.find((candidate) => files.find(candidate) !== undefined);
    return found === undefined && optional ? [] : read(found ?? candidates[0] ?? path);
  }

  function read(path: string): Assignment[] {
    const file = files.find(path);
    if (file === undefined && WRITTEN_BY_COCOAPODS.test(path)) return [];
    if (isOutside(path)) return unseenAssignments(path, files.describeProblem(path), cause);
    if (file === undefined) return absentAssignments(path, cause);
    if (open.has(file)) return [];
    const isAllowed = includesLeft-- > 0;
    if (!isAllowed) files.skip({ file, reason: `it is past the limit of ${INCLUDE_LIMIT} includes` });
    const lines = isAllowed ? files.parse(file, parseXcconfig) : undefined;
    if (!lines) return unseenAssignments(file, files.describeProblem(file), cause);
    open.add(file);
    const assignments = lines.flatMap((line) => ('path' in line ? include(line) : [line]));
    open.delete(file);
    return assignments;
  }

  return read(path);
}

export function parseXcconfig(file: string, text: string): (Assignment | Include)[] {
  const lines: (Assignment | Include)[] = [];
  for (const { 0: line, index } of logicalLines(text)) {
    const code = line.replace(/\/\/[^\r\n]*/g, (comment) => ' '.repeat(comment.length)).trimEnd();
    const start = index + code.search(/\S|$/);
    const statement = code.trimStart();
    if (statement === '') continue;
    const include = /^#\s*include(\?)?\s*"([^"]*)"/.exec(line.trimStart());
    if (include) {
      const [, optional, path = ''] = include;
      if (!path.startsWith('<')) lines.push({ path, optional: Boolean(optional) });
      continue;
    }
    const [head, key] = /^([\w$(){}.-]+(?:\s*\[[^\]]*\])*)\s*=/.exec(statement) ?? [];
    if (head === undefined || key === undefined) throw new FormatError('expected a setting or an #include', start);
    const written = statement.slice(head.length).replace(/;$/, '').trimEnd();
    const valueEnd = start + head.length + written.length;
    lines.push({
      ...parseSettingKey(key),
      value: written.replace(/\\[ \t]*(?:\r\n?|\n|$)/g, ' ').trim(),
      location: { file, start, end: start + statement.length },
      origin: { kind: 'xcconfig', value: { start: valueEnd - written.trimStart().length, end: valueEnd } },
    });
  }
  return lines;
}

/** A backslash at the end of a line continues it, except in a comment. */
function logicalLines(text: string): IterableIterator<RegExpExecArray> {
  return text.matchAll(
    /(?:\/\/[^\r\n\u2028\u2029]*|\\[ \t]*(?:\/\/[^\r\n]*)?(?:\r\n?|\n)|[^\r\n\u2028\u2029\\/]+|[\\/])+/g,
  );
}
