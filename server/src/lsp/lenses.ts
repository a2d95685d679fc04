import type * as lsp from 'vscode-languageserver';
import type { AppTrace, ControllerTrace, UseTrace } from '../engine/trace';
import type { Location } from '../text/location';
import type { Locator } from './locator';
import { EDITOR_COMMANDS, SERVER_COMMANDS } from './protocol';

interface Lens {
  readonly location: Location;
  readonly target: string;
  readonly command: lsp.Command;
}

export function lensesIn(
  apps: readonly AppTrace[],
  file: string,
  locator: Locator,
  editorCommands: boolean,
): lsp.CodeLens[] {
  const useCommand = ({ headline: title, location, explanation }: UseTrace): lsp.Command =>
    editorCommands
      ? { title, command: EDITOR_COMMANDS.showFlow, arguments: [locator.locationOf(location)] }
      : { title, command: SERVER_COMMANDS.showMessage, arguments: [explanation] };

  const controllerCommand = ({ name, location, requests }: ControllerTrace): lsp.Command => {
    const title = `hears ${requests.length || 'no'} ${requests.length === 1 ? 'request' : 'requests'}`;
    if (editorCommands) {
      const places = [locator.locationOf(location), requests.map((request) => locator.locationOf(request))];
      return { title, command: EDITOR_COMMANDS.showRequests, arguments: places };
    }
    const lines = [`${name} ${title}.`, ...requests.map((request) => locator.placeOf(request))];
    return { title, command: SERVER_COMMANDS.showMessage, arguments: [lines.join('\n')] };
  };

  const isHere = ({ location }: { location: Location }): boolean => location.file === file;
  const lenses = apps.flatMap(({ target, uses, controllers }): Lens[] => [
    ...uses.filter(isHere).map((use) => ({ location: use.location, target, command: useCommand(use) })),
    ...controllers.filter(isHere).map((it) => ({ location: it.location, target, command: controllerCommand(it) })),
  ]);
  return mergeAcrossApps(lenses).map(({ location, command }) => ({ range: locator.rangeOf(location), command }));
}

/** Apps that share a file get one lens where they agree, and are named where they do not. */
function mergeAcrossApps(lenses: readonly Lens[]): Lens[] {
  return lenses.flatMap((lens) => {
    const neighbours = lenses.filter((other) => other.location.start === lens.location.start);
    const alike = neighbours.filter((other) => other.command.title === lens.command.title);
    if (alike[0] !== lens) return [];
    const targets = new Set(alike.map(({ target }) => target));
    if (neighbours.every(({ target }) => targets.has(target))) return [lens];
    return [{ ...lens, command: { ...lens.command, title: `${[...targets].join(', ')}: ${lens.command.title}` } }];
  });
}
