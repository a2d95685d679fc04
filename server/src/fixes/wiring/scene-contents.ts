import { entryPoint } from '../../flow/launch/entry';
import type { Program } from '../../program/program';
import { ownerOf, partsOf, typeNamedBy, typesInheriting } from '../../program/types';
import { placeOf } from '../../swift/place';
import type { Call, Closure, TypeDeclaration } from '../../swift/syntax';
import { descendants, dottedPath, fileOf, isDamaged, soleResult, sourceOf } from '../../swift/walk';
import { contains } from '../../text/location';
import { Refusal } from '../../text/refusal';
import type { Plan } from '../plan';
import { addModifier, codeOf, insertAt, replace } from '../swift-edits';
import { indented } from '../template';

const WINDOW_SCENES = ['WindowGroup', 'DocumentGroup'];
const NOT_CONTENT = ['newDocument', 'defaultValue'];

/** The `App` that starts the app: the entry point, or behind a `main()` of the app's own, the one that is no stand-in for tests. */
export function swiftUIAppOf(program: Program): TypeDeclaration | undefined {
  const entry = entryPoint(program);
  if (entry?.kind !== 'custom') return entry?.kind === 'swiftui-app' ? entry.type : undefined;
  const apps = typesInheriting(program, 'App');
  const showsOwnCode = (app: TypeDeclaration): boolean =>
    descendants(...partsOf(program, app)).some((node) => typeNamedBy(program, node));
  const [only, other] = apps.length > 1 ? apps.filter(showsOwnCode) : apps;
  return other ? undefined : only;
}

/** Applies `modifier` to the content of each scene that can fill a window. */
export function applyToScenes(plan: Plan, app: TypeDeclaration, modifier: string): void {
  const { program } = plan;
  const otherApps = typesInheriting(program, 'App').filter((each) => each !== app);
  const scenes = WINDOW_SCENES.flatMap((name) => program.calls(name)).filter(
    (scene) => !otherApps.some((other) => other === ownerOf(program, scene)),
  );
  if (scenes.length === 0)
    throw new Refusal(`${app.name} (${placeOf(app, 'path')}) has no WindowGroup or DocumentGroup to listen in.`);
  const reasons = scenes.flatMap((scene) => plan.attempt(() => applyToScene(plan, scene, modifier)) ?? []);
  if (reasons.length === scenes.length) throw new Refusal(reasons.join('\n'));
  plan.notes.push(...reasons);
}

function applyToScene(plan: Plan, scene: Call, modifier: string): void {
  const where = placeOf(scene, 'path');
  if (!plan.program.isOwn(fileOf(scene).path))
    throw new Refusal(`The scene at ${where} is outside the app's own module, so its views are not heard.`);
  const content = scene.arguments.find(
    ({ value, label = '' }) => label === 'content' || (value.kind === 'closure' && !NOT_CONTENT.includes(label)),
  )?.value;
  if (content?.kind === 'closure' && !isDamaged(content)) return applyInClosure(plan, content, modifier);
  const takesValue = scene.arguments.some(({ label }) => label === 'for');
  if (!content || !dottedPath(content) || takesValue)
    throw new Refusal(
      `The content of the scene at ${where} is not a closure that can be read, so its views are not heard.`,
    );
  plan.edit(replace(content, `{ ${sourceOf(content).replace(/\.init$/, '')}()${modifier} }`));
}

function applyInClosure(plan: Plan, content: Closure, modifier: string): void {
  const view = soleResult(content.body.filter(({ kind }) => kind !== 'variable'));
  const isInUncertainRegion = fileOf(content).conditionalRegions.some(
    (region) => view && !region.certain && contains(region, view) && contains(content, region),
  );
  if (view && ['call', 'name', 'member'].includes(view.kind) && !isInUncertainRegion) {
    plan.edit(addModifier(view, modifier));
    return;
  }
  if (view?.parent?.kind === 'return') {
    plan.edit(insertAt(view, view.start, '('), insertAt(view, view.end, `)${modifier}`));
    return;
  }
  const text = sourceOf(content);
  const head = /^\{(?:[^{}\r\n"/]*?\bin\b)?/.exec(text)?.[0] ?? '{';
  const inner = codeOf(content, { start: content.start + head.length, end: content.end - 1 }).trimEnd();
  const lines = /^[ \t]*(\/\/.*)?\n/.test(inner)
    ? inner.replace(/\n(?=.)/g, '\n    ')
    : `\n${indented(inner.trim(), '        ')}`;
  plan.edit(replace(content, `${head}\n    ${plan.qualified('Group')} {${lines}\n    }\n    ${modifier}\n}`));
}
