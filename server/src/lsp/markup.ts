import type * as lsp from 'vscode-languageserver';
import type { Location } from '../text/location';
import type { ClientSupport } from './client-support';
import type { Locator } from './locator';

/** Writes a hover in the format that the client reads. Names from the project go through `text` or `link`. */
export interface Markup {
  text(plain: string): string;
  strong(written: string): string;
  code(plain: string): string;
  link(name: string, location: Location | undefined): string;
  /** `PlayerView.swift:14`, as a link where there are links. */
  place(location: Location): string;
  /** Undefined for a client without the editor's commands. */
  command(title: string, command: string, location: Location): string | undefined;
  lines(written: readonly string[]): string;
  hover(sections: readonly string[], location: Location): lsp.Hover;
}

export function markupFor(client: Pick<ClientSupport, 'markdownHovers' | 'editorCommands'>, locator: Locator): Markup {
  return client.markdownHovers ? markdown(locator, client.editorCommands) : plainText(locator);
}

function markdown(locator: Locator, hasCommands: boolean): Markup {
  const text = (plain: string): string => oneLine(plain).replace(/[\\`*_~[\]<>&#|]/g, '\\$&');
  return {
    text,
    strong: (written) => `**${written}**`,
    code: (plain) => `\`${plain}\``,
    link(name, location) {
      if (!location) return text(name);
      const { uri, range } = locator.locationOf(location);
      return `[${text(name)}](${uri}#L${range.start.line + 1},${range.start.character + 1})`;
    },
    place(location) {
      return this.link(locator.placeOf(location), location);
    },
    command(title, command, location) {
      if (!hasCommands) return undefined;
      // VS Code decodes the query once as part of the link, and once more as the arguments.
      const query = encodeURIComponent(encodeURIComponent(JSON.stringify([locator.locationOf(location)])));
      return `[${title}](command:${command}?${query})`;
    },
    lines: (written) => written.join('  \n'),
    hover: (sections, location) => ({
      contents: { kind: 'markdown', value: sections.join('\n\n---\n\n') },
      range: locator.rangeOf(location),
    }),
  };
}

function plainText(locator: Locator): Markup {
  return {
    text: oneLine,
    strong: (written) => written,
    code: (plain) => plain,
    link: (name, location) => oneLine(location ? `${name} (${locator.placeOf(location)})` : name),
    place: (location) => locator.placeOf(location),
    command: () => undefined,
    lines: (written) => written.join('\n'),
    hover: (sections, location) => ({
      contents: { kind: 'plaintext', value: sections.join('\n\n') },
      range: locator.rangeOf(location),
    }),
  };
}

function oneLine(text: string): string {
  return text.replace(/\s+/g, ' ');
}
