import type { Location } from 'vscode-languageclient';

export type ToPage<App> =
  { readonly kind: 'apps'; readonly apps: readonly App[]; readonly selected?: Location } | { readonly kind: 'failure' };

export type FromPage = { readonly kind: 'ready' } | { readonly kind: 'open'; readonly location: Location };
