/** Offsets in UTF-16 code units into a file's decoded text, without its byte-order mark. `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** `file` is relative to the workspace folder and `/`-separated, like every path in the core. */
export interface Location extends Span {
  readonly file: string;
}

export function locate(file: string, { start, end }: Span): Location {
  return { file, start, end };
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

export function compareLocations(a: Location, b: Location): number {
  return a.file === b.file ? a.start - b.start : a.file < b.file ? -1 : 1;
}

export function overlap(a: Location, b: Location): boolean {
  return a.file === b.file && a.start < b.end && b.start < a.end;
}
