import type { Framework } from '../../program/framework';
import type { Program } from '../../program/program';
import { calleeName, nameOf } from '../../swift/walk';

export const UI_FRAMEWORK: Omit<Framework, 'presenters'> = {
  viewMembers: ['body', 'makeUIViewController'],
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
