import { addAfter, codeOf, remove, replace, type FileEdit } from '../../../fixes/swift-edits';
import { indented } from '../../../fixes/template';
import type { Node } from '../../../swift/syntax';
import { fileOf, sourceOf } from '../../../swift/walk';
import { startsLine } from '../../../text/layout';
import { lineEnd, lineStart } from '../../../text/lines';
import type { Span } from '../../../text/location';
import { exitsOf, localsUsedBy, usesApplication, type LaunchStep } from './launch-step';
import type { MainWindow } from './main-window';

const ON_OLD_SYSTEMS = 'if #unavailable(iOS 13)';

/** The scene delegate shows the window, once it has a scene. */
export function leaveShowingToScene(call: Node, servesOldSystems: boolean): FileEdit[] {
  return servesOldSystems ? [replace(call, `${ON_OLD_SYSTEMS} { ${sourceOf(call)} }`)] : removeAll([call]);
}

/** Moves the statements, with their comments, into a method of that name. */
export function moveToMethod(
  steps: readonly LaunchStep[],
  window: MainWindow,
  name: string,
  servesOldSystems: boolean,
): FileEdit[] {
  const last = steps.at(-1);
  if (!last) return [];
  const { method } = last;
  const application = steps.some(usesApplication) ? [`let ${method.parameters[0]?.name} = UIApplication.shared`] : [];
  const body = [...application, ...windowAgain(steps, window), ...steps.map(movedCode)].join('\n');
  const declaration = `/// The part of launch that needs the window's scene.\nfunc ${name}() {\n${indented(body)}\n}`;
  const statements = steps.map(({ statement }) => statement);
  const call = servesOldSystems
    ? [replace(last.statement, `${ON_OLD_SYSTEMS} { ${name}() }`, withComments(last.statement))]
    : [];
  return [
    ...removeAll(servesOldSystems ? statements.slice(0, -1) : statements, withComments),
    ...call,
    addAfter(method, declaration, true),
  ];
}

/** Gives the moved statements the window under the name of the local that they knew it by. */
function windowAgain(steps: readonly LaunchStep[], { local, property }: MainWindow): string[] {
  if (!local || !property || !steps.some(({ statement }) => localsUsedBy(statement).includes(local))) return [];
  const binding = `let ${local.name} = self.${property.name}`;
  return [property.type?.optionalMark && !local.type?.optionalMark ? `guard ${binding} else { return }` : binding];
}

/** The new method has no result, so its returns lose theirs. */
function movedCode(step: LaunchStep): string {
  const span = withComments(step.statement);
  const lines = codeOf(step.statement, span).split('\n');
  for (const exit of exitsOf(step)) {
    const index = codeOf(exit, { start: span.start, end: exit.start }).split('\n').length - 1;
    lines[index] = lines[index]?.replace(sourceOf(exit), 'return') ?? '';
  }
  return lines.join('\n');
}

/** Neighbours go as one, so that no blank line is left doubled. */
function removeAll(statements: readonly Node[], extent: (node: Node) => Span = (node) => node): FileEdit[] {
  const runs: { node: Node; span: Span }[] = [];
  for (const node of statements) {
    const [span, previous] = [extent(node), runs.at(-1)];
    const isNext = previous && /^[\s;]*$/.test(fileOf(node).text.slice(previous.span.end, span.start));
    if (isNext) previous.span = { start: previous.span.start, end: span.end };
    else runs.push({ node, span });
  }
  return runs.map(({ node, span }) => {
    const semicolon = /^[ \t]*;/.exec(fileOf(node).text.slice(span.end, span.end + 20))?.[0].length ?? 0;
    return remove(node, { start: span.start, end: span.end + semicolon });
  });
}

/** With the `//` lines directly above it, and the comment at its end. */
function withComments(statement: Node): Span {
  const { text } = fileOf(statement);
  let { start } = statement;
  while (startsLine(text, start) && lineStart(text, start) > 0) {
    const aboveEnd = lineStart(text, start) - (text.endsWith('\r\n', lineStart(text, start)) ? 2 : 1);
    const above = text.slice(lineStart(text, aboveEnd), aboveEnd).trimStart();
    if (!above.startsWith('//')) break;
    start = aboveEnd - above.length;
  }
  const rest = text.slice(statement.end, lineEnd(text, statement.end));
  return { start, end: statement.end + (rest.trimStart().startsWith('//') ? rest.length : 0) };
}
