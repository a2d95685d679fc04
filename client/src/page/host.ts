import type { Location } from 'vscode-languageclient';
import type { FromPage, ToPage } from './messages';

declare function acquireVsCodeApi<State>(): {
  postMessage(message: FromPage): void;
  getState(): State | undefined;
  setState(state: State): void;
};

/** A page's end of its panel. */
export interface Host<App, State> {
  /** Undefined until they have come, and after a failure. */
  readonly apps: readonly App[] | undefined;
  /** Outlives the page, which is thrown away while its panel is hidden. */
  readonly state: State;
  remember(change: Partial<State>): void;
  open(location: Location): void;
}

export interface Page {
  changed(): void;
  select(location: Location): void;
  failed(): void;
}

export function connect<App, State>(initial: State, page: Page): Host<App, State> {
  const api = acquireVsCodeApi<State>();
  const host = {
    apps: undefined as readonly App[] | undefined,
    state: api.getState() ?? initial,
    remember: (change: Partial<State>) => api.setState((host.state = { ...host.state, ...change })),
    open: (location: Location) => api.postMessage({ kind: 'open', location }),
  };
  window.addEventListener('message', ({ data }: MessageEvent<ToPage<App>>) => {
    if (data.kind === 'failure') {
      host.apps = undefined;
      page.failed();
    } else if (data.kind === 'apps') {
      const hasChanged = JSON.stringify(host.apps) !== JSON.stringify(data.apps);
      host.apps = data.apps;
      if (hasChanged) page.changed();
      if (data.selected) page.select(data.selected);
    }
  });
  api.postMessage({ kind: 'ready' });
  return host;
}

export function isSamePlace(a: Location | undefined, { uri, range: { start } }: Location): boolean {
  return a?.uri === uri && a.range.start.line === start.line && a.range.start.character === start.character;
}
