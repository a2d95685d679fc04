import { LineMap } from '../text/lines';
import { kept } from '../text/memo';
import type { Node, SwiftFile } from './syntax';
import { fileOf, nameLocation } from './walk';

const lineMaps = new WeakMap<SwiftFile, LineMap>();

/** `HomeView.swift:14`, or with the file's whole path. */
export function placeOf(node: Node, form: 'name' | 'path' = 'name'): string {
  const file = fileOf(node);
  const lines = kept(lineMaps, file, () => new LineMap(file.text));
  const shown = form === 'path' ? file.path : file.path.slice(file.path.lastIndexOf('/') + 1);
  return `${shown}:${lines.positionAt(nameLocation(node).start).line + 1}`;
}
