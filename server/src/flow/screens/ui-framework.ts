import type { Framework } from '../../program/framework';
import type { Program } from '../../program/program';
import type { Call } from '../../swift/syntax';
import { calleeName, metatypeBase, nameOf } from '../../swift/walk';

const CONTROLLER = /(View|Hosting|Navigation|TabBar|Picker|Alert)Controller$/;

export const UI_FRAMEWORK: Omit<Framework, 'presenters'> = {
  viewMembers: ['body', 'makeUIViewController'],
  properties: ['view', 'contentView', 'content', 'label', 'body'],
  feeds: sourceOfItems,
  baseOf: (name) => (CONTROLLER.test(name) ? 'UIViewController' : name.endsWith('Representable') ? 'View' : undefined),
  makerOf: (reference) =>
    reference.kind === 'member' && reference.name === 'coordinator' && nameOf(reference.base) === 'context'
      ? 'makeCoordinator'
      : undefined,
  contentLabel: 'rootView',
  builds: isInStoryboard,
  // `present(self)`, `rootViewController = self` and `rootView: self`.
  takes(self) {
    const { parent } = self;
    if (parent?.kind === 'assignment') return nameOf(parent.target) === 'rootViewController';
    const [first] = parent?.kind === 'call' ? parent.arguments : [];
    return (
      first?.value === self &&
      (first.label === 'rootView' ||
        /^(present|pushViewController|addChild|show)$/.test(calleeName(parent) ?? '') ||
        first.label === 'rootViewController')
    );
  },
};

/** Other than as the main storyboard's initial controller, which is a route of its own. */
function isInStoryboard({ files, target }: Pick<Program, 'files' | 'target'>, className: string): boolean {
  if (target.info?.storyboard?.initialController?.className === className) return false;
  return files.paths().some((path) => {
    const content = path.endsWith('.storyboard') ? files.read(path) : undefined;
    return content?.kind === 'text' && content.text.includes(`customClass="${className}"`);
  });
}

/** `sheet(item: $route)`, `navigationDestination(for: Route.self)` and `ForEach(routes)`. */
function sourceOfItems(call: Call): ReturnType<Framework['feeds']> {
  const name = calleeName(call) ?? '';
  const [first] = call.arguments;
  if (!first || first.trailing) return undefined;
  if (['ForEach', 'List'].includes(name)) return first.label ? undefined : { source: first.value, isElement: true };
  if (!/^(sheet|fullScreenCover|popover|navigationDestination)$/.test(name)) return undefined;
  const source = first.label === 'item' ? first.value : first.label === 'for' ? metatypeBase(first.value) : undefined;
  return source && { source, isElement: false };
}
