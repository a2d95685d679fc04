import { isAssigned } from '../../program/expressions';
import { rememberedOnce, type Program } from '../../program/program';
import { maskForIOS } from '../../swift/mask';
import type { Attribute, TypeDeclaration } from '../../swift/syntax';
import { fileOf } from '../../swift/walk';
import { isSingletonProperty } from '../singletons';
import { ADAPTOR, adaptors, entryPoint, type Adaptor } from './entry';

export function attributeOf({ property }: Adaptor): Attribute {
  const attribute = property.attributes.find(({ name }) => name === ADAPTOR);
  if (!attribute) throw new Error('an adaptor has no attribute');
  return attribute;
}

/** The `App` that the process is known to start from, directly or through a `main()` that has no other way. */
export function runningApp(program: Program): TypeDeclaration | undefined {
  const entry = entryPoint(program);
  if (entry?.kind !== 'custom') return entry?.kind === 'swiftui-app' ? entry.type : undefined;
  if (program.mentions('UIApplicationMain')) return undefined;
  const [only, other] = program
    .calls('main')
    .map(({ callee }) => callee)
    .filter((callee) => callee.kind === 'member' && fileOf(callee) === fileOf(entry.type));
  const started = adaptors(program).find(
    ({ owner }) => only?.kind === 'member' && only.base?.kind === 'name' && only.base.name === owner?.name,
  );
  return other ? undefined : started?.owner;
}

/** Whether the adaptor's name stands anywhere but on a property that was read: behind a type alias, say. */
export const hasUnreadAdaptor = rememberedOnce((program): boolean => {
  const word = new RegExp(`(?<!")\\b${ADAPTOR}\\b`, 'g');
  const mentions = program.sourcesWith(ADAPTOR).flatMap(({ text }) => maskForIOS(text).code.match(word) ?? []);
  return mentions.length > adaptors(program).length;
});

/** Whether the app puts a delegate of its own choosing in the application's `delegate`. */
export const replacesApplicationDelegate = rememberedOnce((program): boolean =>
  program
    .sourcesWith('UIApplication', 'delegate')
    .filter((source) => source.matches(/\b(shared|app\w*)\s*\.delegate\s*=[^=]/))
    .flatMap((source) => program.parse(source)?.references.get('delegate') ?? [])
    .some((node) => isAssigned(node) && isSingletonProperty(program, 'UIApplication', 'delegate', node)),
);
