import type { App } from '../fixes/app';
import type { FixOutcome } from '../fixes/fix';
import type { Location } from '../text/location';
import type { RelatedLocation, Severity } from './finding';

export interface Rule {
  readonly id: string;
  /** What it reports at, unless a violation or the configuration says otherwise. */
  readonly severity: Severity;
  /** One sentence, for lists. */
  readonly summary: string;
  /** Markdown for the rule's page. */
  readonly documentation: {
    readonly what: string;
    readonly why: string;
    readonly fix: string;
    readonly limits: string;
  };
  /** The first of each is shown on the page. Tests run them all. */
  readonly triggering: readonly [Example, ...Example[]];
  readonly clean: readonly [Example, ...Example[]];
  check(app: App): readonly Violation[];
}

export interface Violation {
  readonly location: Location;
  readonly message: string;
  readonly severity?: Severity;
  readonly related?: readonly RelatedLocation[];
  /** For a hint on a dead request whose result holds anyway. Its fix removes it, and may be applied unasked. */
  readonly isNeedless?: boolean;
  readonly fixes?: () => readonly FixOutcome[];
}

/** The apps that an example can start from. Each shows a `HomeView`, which the example may declare. */
export const STARTING_APPS = {
  'swiftui-app': 'an app on the SwiftUI life cycle',
  'swiftui-app-with-keys': 'an app on the SwiftUI life cycle that defines the keys and their modifiers',
  'uikit-app': 'an app whose entry point is its app delegate',
  wired: 'an app whose scene delegate installs a listening `ScreenController`',
} as const;

export interface Example {
  readonly app: keyof typeof STARTING_APPS;
  /** By path in the app's folder; each replaces the starting app's file of that name. `↓` marks where a finding starts. */
  readonly files: Readonly<Record<string, string>>;
  readonly settings?: Readonly<Record<string, string>>;
}
