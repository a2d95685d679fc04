export interface FileOptions {
  /** For a target that also builds for other platforms. */
  readonly iOSOnly?: boolean;
  /** With `iOSOnly`, what those platforms get instead. */
  readonly elsewhere?: readonly string[];
  /** For the app's modules. One may stand inside `#if`. */
  readonly importLines?: readonly string[];
}

/** Types that the templates use and that apps often declare for themselves, by the module that they come from. */
const SHADOWABLE_TYPES: Readonly<Record<string, readonly string[]>> = {
  Foundation: ['Notification', 'NotificationCenter'],
  SwiftUI: [
    ...[
      'AnyView',
      'Binding',
      'Color',
      'Edge',
      'EmptyView',
      'Environment',
      'EnvironmentKey',
      'EnvironmentValues',
      'Group',
    ],
    ...['PreferenceKey', 'PresentationMode', 'ScenePhase', 'State', 'View', 'ViewModifier'],
  ],
  _Concurrency: ['Task'],
};

/** A whole source file, with the imports that its declarations need. */
export function swiftFile(declarations: readonly string[], options: FileOptions = {}): string {
  const { iOSOnly, elsewhere = [], importLines = [] } = options;
  const body = declarations.join('\n\n');
  const imports = [...new Set([...importLines, ...(usesCombine(body) ? ['import Combine'] : []), 'import SwiftUI'])]
    .sort((a, b) => a.localeCompare(b, 'en'))
    .join('\n');
  return `${imports}\n\n${iOSOnly ? onlyOnIOS(body, elsewhere.join('\n\n')) : body}\n`;
}

/** Projects that turn on member import visibility do not get Combine through SwiftUI. */
export function usesCombine(code: string): boolean {
  return /\bObservableObject\b/.test(code);
}

export function onlyOnIOS(code: string, elsewhere = ''): string {
  return ['#if os(iOS)', code, ...(elsewhere === '' ? [] : ['#else', elsewhere]), '#endif'].join('\n');
}

/** Names the module of each framework type in generated `code` that a type of the app's own would hide. */
export function qualifyShadowedTypes(code: string, isDeclaredByApp: (name: string) => boolean): string {
  return code.replace(/\/\/.*|^import .*|(?<![\w.])[A-Z]\w*/gm, (name) => {
    const module = Object.keys(SHADOWABLE_TYPES).find((candidate) => SHADOWABLE_TYPES[candidate]?.includes(name));
    return module !== undefined && isDeclaredByApp(name) ? `${module}.${name}` : name;
  });
}

/** The types and `View` modifiers that generated declarations add to a module, the private ones apart. */
export function namesDeclaredIn(declarations: readonly string[]): { shared: string[]; hidden: string[] } {
  const all = (pattern: RegExp, codes = declarations): string[] =>
    codes.flatMap((code) => [...code.matchAll(pattern)].flatMap(([, name]) => name ?? []));
  const extensions = declarations.flatMap((code) => code.match(/^extension View \{$[^]*?^\}/gm) ?? []);
  return {
    shared: [
      ...all(/^(?:@MainActor )?(?:public )?(?:final )?(?:class|struct|enum) (\w+)/gm),
      ...all(/\bfunc (\w+)/g, extensions),
    ],
    hidden: all(/^private (?:final )?(?:class|struct) (\w+)/gm),
  };
}
