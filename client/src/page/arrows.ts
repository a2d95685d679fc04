export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** `x` and `y` are its top left corner. */
export type Box = Point & Size;

const STEPS: Record<string, Point | undefined> = {
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
};

/** The direction of an arrow key. With a modifier, the key is the editor's. */
export function stepOf({ key, altKey, ctrlKey, metaKey }: KeyboardEvent): Point | undefined {
  return altKey || ctrlKey || metaKey ? undefined : STEPS[key];
}

/** The box that an arrow key leads to: the nearest of those wholly ahead of `from`. */
export function nearestToward(boxes: ReadonlyMap<string, Box>, from: Box, step: Point): string | undefined {
  const distances = [...boxes].flatMap(([id, box]) => {
    const gapAcross = gapBetween(from.x, from.width, box.x, box.width);
    const gapDown = gapBetween(from.y, from.height, box.y, box.height);
    const isAhead = step.x
      ? gapAcross >= 0 && (box.x - from.x) * step.x > 0
      : gapDown >= 0 && (box.y - from.y) * step.y > 0;
    return isAhead ? [{ id, distance: Math.max(0, gapAcross) + Math.max(0, gapDown) }] : [];
  });
  return distances.sort((a, b) => a.distance - b.distance)[0]?.id;
}

/** Negative where the two stretches overlap. */
function gapBetween(start: number, length: number, otherStart: number, otherLength: number): number {
  return Math.round(Math.max(otherStart - start - length, start - otherStart - otherLength));
}
