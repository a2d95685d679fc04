import { labelOf } from '../../../flow/label';
import { mayRun } from '../../../program/reachability';
import { placeOf } from '../../../swift/place';
import { focusOf, nameLocation } from '../../../swift/walk';
import { homeView, swift } from '../../example';
import type { Example, Rule, Violation } from '../../rule';
import { modifierFile, viewFile } from '../example-parts';
import { unheardValues } from './find';

const KEY = swift`
  import SwiftUI

  struct TitleKey: PreferenceKey {
      static let defaultValue: String? = nil
      static func reduce(value: inout String?, nextValue: () -> String?) { value = nextValue() ?? value }
  }`;
const SET = 'preference(key: TitleKey.self, value: "Film")';
const READ = '.onPreferenceChange(TitleKey.self) { print($0 ?? "") }';

function example(body: string, files: Example['files'] = {}): Example {
  return homeView('swiftui-app', body, { 'TitleKey.swift': KEY, ...files });
}

function inSheet(content: string): string {
  return `Text("Clips")\n    .sheet(isPresented: $playing) {\n        ${content}\n    }`;
}

export const unheardPreference: Rule = {
  id: 'unheard-preference',
  severity: 'warning',
  summary: 'A preference is set where none of its readers can hear it.',
  documentation: {
    what: "A value for one of the app's own `PreferenceKey`s, other than a screen key, that is set behind a sheet, cover or popover from all the key's readers, or with no reader above it. A modifier that sets the key is reported where it is applied.",
    why: 'A preference travels only up the view tree, and a presentation starts a tree of its own. The reader keeps the default.',
    fix: 'None. Read the key inside the presentation, on a view that holds the writer, or pass the value in a binding.',
    limits:
      'One route to a reader is enough, and pushes, tabs, lists and lazy stacks count as routes. A key that is handed to generic code is not judged. Where the app has no reader at all, or the code never runs, the finding is a hint.',
  },
  triggering: [
    example(`${inSheet(`Color.black.↓${SET}`)}\n    ${READ}`),
    example(`Color.black\n    ${READ}\n    .↓${SET}`),
    example(`VStack {\n    Color.black.↓${SET}\n    Text("Title")${READ}\n}`),
    example(`${inSheet('List { Player() }')}\n    ${READ}`, viewFile('Player', `Color.black.↓${SET}`)),
    example(
      `VStack {\n    Text("A").titled()\n    ${inSheet('Color.black.↓titled()')}\n}\n${READ}`,
      modifierFile('titled()', SET),
    ),
    example(`Color.black.↓${SET}`),
  ],
  clean: [
    example(inSheet(`Color.black\n            .${SET}\n            ${READ}`)),
    example(`NavigationStack { NavigationLink("Play") { Color.black.${SET} } }\n${READ}`),
    example(`TabView { List { LazyVStack { Color.black.${SET} } } }\n${READ}`),
    example(`VStack {\n    Player()\n    ${inSheet('Player()')}\n}\n${READ}`, viewFile('Player', `Color.black.${SET}`)),
    example(inSheet(`Color.black.${SET}.showingTitle()`), modifierFile('showingTitle()', READ.slice(1))),
    example(`${inSheet(`Color.black.${SET}.reading(TitleKey.self)`)}\n    ${READ}`),
    example(`Text("Clips")${READ}`, viewFile('Unused', `Color.black.${SET}`)),
  ],
  check: ({ program }) =>
    unheardValues(program).map(({ key: { type, readers }, node, boundary }): Violation => {
      const live = readers.filter((reader) => mayRun(program, reader));
      const cause = boundary
        ? `it is set inside a ${boundary.name} (${placeOf(boundary.node)}), and ${type.name} is read only outside it`
        : `no view above it reads ${type.name}`;
      return {
        location: focusOf(node),
        message: `${labelOf({ node })} has no effect: ${live.length > 0 ? cause : `nothing that the app shows reads ${type.name}`}.`,
        severity: live.length > 0 && mayRun(program, node) ? 'warning' : 'hint',
        related: [
          ...(boundary
            ? [{ location: nameLocation(boundary.node), message: `preferences do not leave a ${boundary.name}` }]
            : []),
          ...readers.map((reader) => ({ location: nameLocation(reader), message: `${type.name} is read here` })),
        ],
      };
    }),
};
