import type { App } from '../../../fixes/app';
import type { FixOutcome } from '../../../fixes/fix';
import { planFix, type Plan } from '../../../fixes/plan';
import { otherPlatformsAt } from '../../../fixes/platforms';
import { codeOf, remove, replace, type FileEdit } from '../../../fixes/swift-edits';
import { indented } from '../../../fixes/template';
import { onlyOnIOS } from '../../../fixes/templates/file';
import { geometryUpdate } from '../../../fixes/templates/geometry-update';
import { allOf } from '../../../program/doubt';
import { variableNamedBy } from '../../../program/expressions';
import { readsOf } from '../../../program/references';
import { versionVouchedAt } from '../../../program/system-versions';
import type { Call, Node, VariableDeclaration } from '../../../swift/syntax';
import { calleeName, childrenOf, descendants, fileOf, isLocal } from '../../../swift/walk';
import { startsLine } from '../../../text/layout';
import { contains, type Span } from '../../../text/location';
import { Refusal } from '../../../text/refusal';
import { GEOMETRY_VERSION } from './find';
import { maskForKeyValue, NUMBER_TYPES } from './orientation-value';

const BY_HAND = 'Call requestGeometryUpdate(.iOS(interfaceOrientations:)) on the window scene by hand';

/** Asks the scene to turn, and keeps the key only for the versions that have no other way. */
export function requestGeometry(app: App, call: Call): FixOutcome {
  return planFix(app, { title: 'Turn with requestGeometryUpdate', safety: 'unsafe' }, (plan) => {
    const value = call.arguments[0]?.value;
    const mask = value && maskForKeyValue(app.program, value);
    if (!mask) throw new Refusal(`Which orientation the value stands for cannot be worked out. ${BY_HAND}.`);
    const extension = app.projects.consumersOf(fileOf(call).path).find(({ product }) => product === 'extension');
    if (extension)
      throw new Refusal(`${extension.name} also builds this file, and has no UIApplication.shared. ${BY_HAND}.`);
    const span = statementsAt(call);
    const version = Math.max(lowestVersionOf(app, call), versionVouchedAt(call));
    const code = geometryUpdate(mask, codeOf(call, span), version);
    // Code that names UIDevice is not built for the other platforms, whatever the project allows.
    const isGuarded = otherPlatformsAt(app, call).some((platform) => platform === 'tvOS' || platform === 'visionOS');
    plan.edit(replaceStatements(call, span, isGuarded ? onlyOnIOS(code, codeOf(call, span)) : code));
    if (version >= GEOMETRY_VERSION && !isGuarded) removeIdleLocals(plan, call, span, mask);
    plan.notes.push('The scene turns only to an orientation that the app and the top controller both support.');
  });
}

/** The call, with the `attemptRotationToDeviceOrientation()` that goes with it. */
function statementsAt(call: Call): Span {
  const { parent } = call;
  const isInBlock =
    parent?.kind === 'variable'
      ? parent.observers.includes(call)
      : ['function', 'closure', 'branch'].includes(parent?.kind ?? '') ||
        (parent?.kind === 'opaque' && parent.type.endsWith('_statement'));
  const { text } = fileOf(call);
  if (
    !parent ||
    !isInBlock ||
    !/(^|[\r\n{;:]|\bin|\*\/)[ \t]*$/.test(text.slice(Math.max(0, call.start - 400), call.start))
  )
    throw new Refusal(`The call is not a statement of its own. ${BY_HAND}.`);
  if (/^[ \t]*;[ \t]*[^\s/]/.test(text.slice(call.end, call.end + 80)))
    throw new Refusal('Another statement follows on the same line. Give each its own, and try again.');
  const siblings = childrenOf(parent);
  const next = siblings[siblings.indexOf(call) + 1];
  const goesWithIt =
    next && calleeName(next) === 'attemptRotationToDeviceOrientation' && /^\s*$/.test(text.slice(call.end, next.start));
  return { start: call.start, end: goesWithIt ? next.end : call.end };
}

/** A library's own deployment target is not known, and may be below the app's. */
function lowestVersionOf({ program, projects }: App, node: Node): number {
  const { path } = fileOf(node);
  if (!program.isOwn(path)) return 0;
  const apps = projects.apps.filter(({ modules }) => modules[0].files.includes(path));
  return Math.min(...apps.map(({ deploymentTarget }) => deploymentTarget ?? 0));
}

/** Opens up a block that was written on one line. */
function replaceStatements(call: Call, span: Span, code: string): FileEdit {
  const { text } = fileOf(call);
  const after = /^[ \t]*(?=\})/.exec(text.slice(span.end, span.end + 80))?.[0];
  if (startsLine(text, span.start) && after === undefined) return replace(call, code, span);
  const start = text.slice(0, span.start).replace(/[ \t]+$/, '').length;
  if (startsLine(text, span.start)) return replace(call, `${code}\n`, span);
  const end = span.end + (after?.length ?? 0);
  const edit = replace(call, `_\n${indented(code)}${after === undefined ? '' : '\n_'}`, { start, end });
  // The placeholders give the first and last lines their indentation.
  return { ...edit, text: edit.text.slice(1, after === undefined ? undefined : -1) };
}

/** Constants that only the old call read would now be warned about. */
function removeIdleLocals(plan: Plan, call: Call, removed: Span, mask: string): void {
  const { program } = plan;
  const gone: Span[] = [removed];
  const pending: Node[] = [call];
  for (const node of pending) {
    const locals = descendants(node).flatMap((each): VariableDeclaration | [] => variableNamedBy(program, each) ?? []);
    for (const local of locals) {
      const isPlain = descendants(local).every(
        (each) => each.kind !== 'call' || NUMBER_TYPES.includes(calleeName(each) ?? ''),
      );
      const isAlone = isLocal(local) && local.parent?.kind !== 'choice' && local.constant && !local.isListed;
      if (!isPlain || !isAlone || gone.includes(local) || new RegExp(`(?<![.\\w])${local.name}\\b`).test(mask))
        continue;
      if (!allOf(readsOf(program, local))?.every((read) => gone.some((span) => contains(span, read)))) continue;
      gone.push(local);
      pending.push(local);
      plan.edit(remove(local));
    }
  }
}
