import type { App } from '../../../fixes/app';
import type { FixOutcome } from '../../../fixes/fix';
import { planFix, type Plan } from '../../../fixes/plan';
import { otherPlatformsAt } from '../../../fixes/platforms';
import { addImport, removeKeyword, replace } from '../../../fixes/swift-edits';
import { whyUnusable } from '../../../fixes/wiring/vocabulary';
import { contributionOf } from '../../../flow/mechanisms/preference/contributions';
import { hasPlainValue } from '../../../flow/mechanisms/preference/keys';
import { defaultsOf } from '../../../flow/mechanisms/preference/reducer';
import { isSameValue, spellValue } from '../../../flow/screen-values';
import type { ScreenKey, Use } from '../../../flow/screens/preference-sites';
import { ownerOf, qualifiedName, resolveType } from '../../../program/types';
import { placeOf } from '../../../swift/place';
import type { Node } from '../../../swift/syntax';
import {
  enclosingMember,
  fileOf,
  focusOf,
  isFilePrivate,
  receiverOf,
  soleResult,
  sourceOf,
  statementsOf,
} from '../../../swift/walk';
import { contains } from '../../../text/location';
import { Refusal } from '../../../text/refusal';

/** Each outer use comes to apply only while nothing beneath it asks. */
export function makeOutersDefaults(app: App, inner: Use, key: ScreenKey, outers: readonly Use[]): FixOutcome {
  return planFix(app, { title: 'Make the outer request a default', safety: 'unsafe' }, (plan) => {
    const { program } = plan;
    if (!hasPlainValue(key))
      throw new Refusal(`${key.type.name} has a value of the app's own type. Use transformPreference by hand.`);
    const defaults = defaultsOf(program, key) ?? [];
    if (contributionOf(program, inner).values?.every((value) => defaults.some((each) => isSameValue(each, value)))) {
      throw new Refusal(
        `The inner view asks for the default value of ${key.type.name}, which cannot be told from asking for nothing. Move the outer request onto the views that need it.`,
      );
    }
    for (const outer of outers) {
      const request = outer.node;
      if (!onlyAsks(outer))
        throw new Refusal(
          `The modifier at ${placeOf(request, 'path')} does more than make the request. Use transformPreference inside it by hand.`,
        );
      const name = nameFrom(plan, key, request);
      const value = valueOf(plan, outer);
      const current = /\bvalue\b/.test(value) ? 'inherited' : 'value';
      const unset = key.valueType.endsWith('?') && defaults[0] === null ? 'nil' : `${name}.defaultValue`;
      const code = `transformPreference(${name}.self) { ${current} in\n    if ${current} == ${unset} { ${current} = ${value} }\n}`;
      plan.edit(replace(request, code, focusOf(request)));
    }
  });
}

/** Whether each wrapper on the way to the key applies the next to its view, and nothing else. */
function onlyAsks({ inner }: Use): boolean {
  if (!inner) return true;
  const definition = enclosingMember(inner.node);
  const receiver = inner.node.kind === 'call' ? receiverOf(inner.node) : inner.node;
  const isAlone = definition && soleResult(statementsOf(definition)) === inner.node;
  return isAlone === true && (!receiver || receiver.kind === 'name') && onlyAsks(inner);
}

/** The key's name, made usable at `site`. */
function nameFrom(plan: Plan, key: ScreenKey, site: Node): string {
  const { app, program } = plan;
  const [here, there] = [fileOf(site), fileOf(key.type)];
  const named = `${key.type.name} (${placeOf(key.type, 'path')})`;
  const reason = here === there ? undefined : whyUnusable(program, key, here);
  if (reason) throw new Refusal(reason);
  const module = program.moduleOf(there.path);
  const isForeign = module !== undefined && !program.shareModule(there.path, here.path);
  const builders = app.projects.consumersOf(there.path).map(({ name }) => name);
  const isMissedSomewhere =
    otherPlatformsAt(app, site).some((platform) => !otherPlatformsAt(app, key.type).includes(platform)) ||
    (!isForeign && app.projects.consumersOf(here.path).some(({ name }) => !builders.includes(name)));
  if (isMissedSomewhere) throw new Refusal(`${here.path} is also built where ${named} does not exist.`);
  const name = qualifiedName(key.type);
  const meant = resolveType(program, name.split('.'), site);
  if (meant && meant !== key.type) throw new Refusal(`Another type hides ${named} at ${placeOf(site, 'path')}.`);
  if (isForeign) plan.edit(...addImport(here, module.name));
  if (here !== there && isFilePrivate(key.type)) plan.edit(...removeKeyword(key.type, 'private', 'fileprivate'));
  return name;
}

/** The value as it is written, unless it would not mean the same inside an escaping closure. */
function valueOf({ program }: Plan, outer: Use): string {
  const { expression, values = [] } = contributionOf(program, outer);
  const [only] = values;
  const isWrittenHere =
    expression && fileOf(expression) === fileOf(outer.node) && contains(focusOf(outer.node), expression);
  const written = isWrittenHere ? sourceOf(expression) : undefined;
  const member = enclosingMember(outer.node);
  const isMutating = !member || member.name === 'init' || member.modifiers.includes('mutating');
  const capturesFreely = ownerOf(program, outer.node)?.keyword === 'struct' && !isMutating;
  if (written && capturesFreely && !/\$\d|[\r\n]/.test(written)) return written;
  if (only !== undefined && values.length === 1) return spellValue(only);
  throw new Refusal(
    `What ${placeOf(outer.node, 'path')} asks for cannot be moved into a closure. Use transformPreference by hand.`,
  );
}
