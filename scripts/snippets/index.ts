import { usesCombine } from '../../server/src/fixes/templates/file';
import { CALL_SNIPPETS } from './calls';
import { templateSnippets } from './from-templates';
import { PLIST_SNIPPETS } from './plist';
import { recipeSnippets } from './recipes';
import { SNIPPET_DEPLOYMENT_TARGET, snippetFile, type Snippet, type SwiftSnippet } from './snippet';

/** Texts by path from the repository's root. */
export function generatedSnippetFiles(): Record<string, string> {
  return {
    'snippets/swift.json': snippetFile(swiftSnippets()),
    'snippets/plist.json': snippetFile(PLIST_SNIPPETS),
    'docs/snippets.md': page(),
  };
}

export function swiftSnippets(): SwiftSnippet[] {
  return [...templateSnippets(), ...recipeSnippets(), ...CALL_SNIPPETS].map(withImports);
}

function withImports(snippet: SwiftSnippet): SwiftSnippet {
  return usesCombine(snippet.code) ? { ...snippet, code: `import Combine\n\n${snippet.code}` } : snippet;
}

function page(): string {
  const swiftRows = swiftSnippets().map((snippet) => [
    ...cells(snippet),
    (snippet.needs ?? []).map((prefix) => `\`${prefix}\``).join(', '),
    String(snippet.deploymentTarget ?? SNIPPET_DEPLOYMENT_TARGET),
  ]);
  return `<!-- Generated from scripts/snippets by \`npm run generate\`. -->

# Snippets

Type a prefix and accept the completion, or run **Snippets: Insert Snippet**. Tab moves through the names and choices.
After a dot, the first suggestion is a call; without one, it is the declaration of the same name.

A snippet adds its own text and nothing else. To wire a whole app, with its project file and guards for its deployment
target, use the quick fix or the scaffold command. Modifiers, keys, controller and delegates are the same code
either way.

## Swift

The file must import SwiftUI. Each snippet is [compiled](verification.md) for the iOS version given, with the snippets
that it needs.

${table(['Prefix', 'What it does', 'Needs', 'iOS'], swiftRows)}

## Info.plist

${table(['Prefix', 'What it does'], PLIST_SNIPPETS.map(cells))}

## Highlighting

In Swift files, Rootward adds these TextMate scopes, for themes and \`editor.tokenColorCustomizations\`.

${table(
  ['Scope', 'Marks'],
  [
    ['`support.function.screen-modifier.rootward`', 'A call of a screen modifier, by its usual name'],
    ['`support.constant.orientation-mask.rootward`', 'An orientation mask'],
    ['`keyword.other.directive.rootward`', 'The command in a `// rootward:` comment'],
    ['`entity.name.tag.rule.rootward`', 'Each rule that the comment names'],
  ],
)}
`;
}

function cells({ prefix, description }: Snippet): string[] {
  return [`\`${prefix}\``, description];
}

function table(heading: readonly string[], rows: readonly (readonly string[])[]): string {
  const lines = [heading, heading.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`);
  return ['<!-- prettier-ignore -->', ...lines].join('\n');
}
