import type { Location } from '../../text/location';
import { FormatError } from '../formats/value';
import { folderOf, isOutside, joinPath } from '../paths';
import type { ProjectFiles } from '../project-files';
import { parseSettingKey, unseenAssignments, type Assignment } from './assignment';

const INCLUDE_LIMIT = 200;

interface Include {
  readonly path: string;
  readonly optional: boolean;
}

/**
 * The assignments of an xcconfig file and all that it includes, lowest precedence first. A file that does not exist
 * sets nothing, since teams keep their secrets and CocoaPods its output in files that a checkout lacks.
 */
export function readXcconfig(files: ProjectFiles, path: string, cause: Location): Assignment[] {
  const open = new Set<string>();
  let includesLeft = INCLUDE_LIMIT;

  function read({ path, optional }: Include): Assignment[] {
    if (isOutside(path) && !optional) return unseenAssignments(path, files.describeProblem(path), cause);
    const file = files.find(path);
    if (file === undefined || open.has(file)) return [];
    const isAllowed = includesLeft-- > 0;
    if (!isAllowed) files.skip({ file, reason: `it is past the limit of ${INCLUDE_LIMIT} includes` });
    const lines = isAllowed ? files.parse(file, parseXcconfig) : undefined;
    if (!lines) return unseenAssignments(file, files.describeProblem(file), cause);
    open.add(file);
    const assignments = lines.flatMap((line) => ('path' in line ? read(line) : [line]));
    open.delete(file);
    return assignments;
  }

  return read({ path, optional: false });
}

export function parseXcconfig(file: string, text: string): (Assignment | Include)[] {
  const lines: (Assignment | Include)[] = [];
  for (const { 0: line, index } of logicalLines(text)) {
    const code = line.replace(/\/\/[^]*/, '').trimEnd();
    const start = index + code.search(/\S|$/);
    const statement = code.trimStart();
    if (statement === '') continue;
    const include = /^#\s*include(\?)?\s*"([^"]*)"/.exec(line.trimStart());
    if (include) {
      const [, optional, path = ''] = include;
      if (!path.startsWith('<')) lines.push({ path: joinPath(folderOf(file), path), optional: Boolean(optional) });
      continue;
    }
    const [head, key] = /^([\w$(){}.-]+(?:\s*\[[^\]]*\])*)\s*=/.exec(statement) ?? [];
    if (head === undefined || key === undefined) throw new FormatError('expected a setting or an #include', start);
    const written = statement.slice(head.length).replace(/;$/, '').trimEnd();
    const valueEnd = start + head.length + written.length;
    lines.push({
      ...parseSettingKey(key),
      value: written.replace(/\\(?:\r\n?|\n)/g, ' ').trim(),
      location: { file, start, end: start + statement.length },
      origin: { kind: 'xcconfig', value: { start: valueEnd - written.trimStart().length, end: valueEnd } },
    });
  }
  return lines;
}

/** A backslash at the end of a line continues it, except in a comment. */
function logicalLines(text: string): IterableIterator<RegExpExecArray> {
  return text.matchAll(/(?:\/\/[^\r\n]*|\\(?:\r\n?|\n)|[^\r\n\\/]+|[\\/])+/g);
}
