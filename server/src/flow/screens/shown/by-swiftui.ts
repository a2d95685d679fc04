import type { Program } from '../../../program/program';
import { mayRun } from '../../../program/reachability';
import type { Call, Node } from '../../../swift/syntax';
import { ancestors, argumentLabelled, calleeName, fileOf, sourceOf } from '../../../swift/walk';
import { contentsOf } from './contents';
import type { Showing, ShownBy } from './showing';

const SHOWN_BY: Readonly<Record<string, ShownBy>> = {
  WindowGroup: 'root',
  DocumentGroup: 'root',
  TabView: 'tab',
  NavigationLink: 'push',
  navigationDestination: 'push',
  NavigationStackStore: 'push',
  fullScreenCover: 'cover',
};

export function showingsBySwiftUI(program: Program): Showing[] {
  return Object.entries(SHOWN_BY).flatMap(([name, shownBy]) =>
    program
      .calls(name)
      .filter((call) => !program.files.isDependency(fileOf(call).path) && !showsPages(call))
      .flatMap((call) => {
        const content = contentArgumentOf(call, name);
        const contents = content && mayRun(program, call) ? contentsOf(program, content, shownBy === 'tab') : [];
        return contents.map(({ type, node, spine, handedBy }) => {
          return { shownBy, type, node: type ?? node, spine, site: handedBy ?? call };
        });
      }),
  );
}

function contentArgumentOf(call: Call, name: string): Node | undefined {
  const labelled = argumentLabelled(call, 'destination') ?? argumentLabelled(call, 'content');
  // A link with a value has only a label, and its `navigationDestination` shows the screen.
  if (
    labelled ||
    (name === 'NavigationLink' && call.arguments.some(({ label }) => /^(value|state)$/.test(label ?? '')))
  )
    return labelled;
  return call.arguments.find(
    ({ value, label }) => value.kind === 'closure' && label !== 'onDismiss' && label !== 'label',
  )?.value;
}

/** A paged `TabView` is a control inside one screen. */
function showsPages(call: Call): boolean {
  if (calleeName(call) !== 'TabView') return false;
  const around = ancestors(call);
  const chain = around.slice(
    0,
    around.findIndex(({ kind }) => kind !== 'member' && kind !== 'call'),
  );
  return chain.some(
    (link) =>
      link.kind === 'call' &&
      calleeName(link) === 'tabViewStyle' &&
      link.arguments.some(({ value }) => /page/i.test(sourceOf(value))),
  );
}
