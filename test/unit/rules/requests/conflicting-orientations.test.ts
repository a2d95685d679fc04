import { swift } from '../../../../server/src/rules/example';
import { modifierFile } from '../../../../server/src/rules/requests/example-parts';
import { KEYS } from '../../../support/apps';
import { declaring, finds, screens } from './finds';

describe('conflicting-orientations', () => {
  const both = (level: string) => ['Clips', 'Player'].map((file) => `${level} conflicting-orientations ${file}`);

  finds('warns inside one branch', screens('if playing {\n    Clips()\n    Player()\n}'), ...both('warning'));
  finds(
    'warns of rows beside a fixed view',
    screens('VStack {\n    Clips()\n    ForEach(0..<3) { _ in Player() }\n}'),
    ...both('warning'),
  );
  finds(
    "warns of a view in a modifier's definition",
    screens('Clips().playing()', modifierFile('playing()', 'overlay(Player())')),
    ...both('warning'),
  );
  finds(
    'only notes a list and its detail',
    screens('NavigationView { VStack {\n    Clips()\n    NavigationLink(destination: Player()) { Text("Play") }\n} }'),
    ...both('info'),
  );
  finds(
    "only notes a link's label and its destination",
    screens('NavigationStack { NavigationLink { Player() } label: { Clips() } }'),
    ...both('info'),
  );
  finds(
    'only notes the columns of a split view',
    screens('NavigationSplitView { Clips() } detail: { Player() }'),
    ...both('info'),
  );
  finds('is quiet about rows of a list', screens('List {\n    Clips()\n    Player()\n}'));
  finds('is quiet about tabs in a group', screens('TabView { Group {\n    Clips()\n    Player()\n} }'));
  finds(
    'is quiet about containers that choose',
    screens(
      'Either(isFirst: playing) { Clips() } second: { Player() }',
      declaring(swift`
      struct Either<First: View, Second: View>: View {
          let isFirst: Bool
          @ViewBuilder let first: First
          @ViewBuilder let second: Second
          var body: some View { if isFirst { first } else { second } }
      }`),
    ),
  );
  finds(
    'is quiet about a branch that this caller does not ask for',
    screens(
      'VStack {\n    Clips()\n    Card(plays: false)\n}',
      declaring(swift`
      struct Card: View {
          let plays: Bool
          var body: some View { if plays { Player() } }
      }`),
    ),
  );
  finds(
    'is quiet about a mask that may agree',
    screens('VStack {\n    Clips()\n    Text("A").supportedOrientations(playing ? .landscape : .all)\n}'),
  );
  finds(
    'is quiet where the reducer lets one request win',
    screens('VStack {\n    Clips()\n    Player()\n}', {
      'ScreenKeys.swift': KEYS.replace(
        'value.formIntersection(nextValue())',
        'if value == .all { value = nextValue() }',
      ),
    }),
  );
});
