import type { AppTrace, UseTrace } from '../../../server/src/engine/trace';
import type { Hop } from '../../../server/src/flow/hop';
import { FolderUri } from '../../../server/src/lsp/folder-uri';
import { Locator } from '../../../server/src/lsp/locator';
import { memoryTree } from '../../support/memory-tree';

export const FILE = 'A (old) #1/Views.swift';
export const URI = 'file:///app/A%20%28old%29%20%231/Views.swift';
const TEXT = 'struct Home {}\r\nstruct Player {}\r\n/* 🎬 */ .lock() .hide()\r\nclass Root {}\r\n';

export const locator = new Locator(new FolderUri('file:///app'), memoryTree({ [FILE]: TEXT }));

export function at(word: string) {
  const start = TEXT.indexOf(word);
  return { file: FILE, start, end: start + word.length };
}

export function hop(kind: Hop['kind'], name: string, changes: Partial<Hop> = {}): Hop {
  return { kind, name, message: `${name} passes it on`, state: 'holds', location: at(name), ...changes };
}

export function use(label: string, changes: Partial<UseTrace> = {}): UseTrace {
  return {
    mechanism: 'preference',
    label,
    location: at(label),
    property: 'orientations',
    verdict: 'reaches',
    headline: 'reaches Root',
    explanation: 'Root hears it.',
    hops: [hop('view', 'Player'), hop('controller', 'Root')],
    orientations: {},
    ...changes,
  };
}

export function app(uses: UseTrace[], changes: Partial<AppTrace> = {}): AppTrace {
  return { target: 'Films', root: [hop('controller', 'Root')], uses, controllers: [], screens: () => [], ...changes };
}
