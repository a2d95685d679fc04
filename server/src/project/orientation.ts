import { listed } from '../text/prose';

/** In the order that Xcode lists them. */
export const ORIENTATIONS = ['portrait', 'portraitUpsideDown', 'landscapeLeft', 'landscapeRight'] as const;
export type Orientation = (typeof ORIENTATIONS)[number];

export const DEVICE_FAMILIES = ['iphone', 'ipad'] as const;
export type DeviceFamily = (typeof DEVICE_FAMILIES)[number];

/** The members of `UIInterfaceOrientationMask`, widest first. */
export const NAMED_MASKS: ReadonlyMap<string, readonly Orientation[]> = new Map<string, readonly Orientation[]>([
  ['all', ORIENTATIONS],
  ['allButUpsideDown', ['portrait', 'landscapeLeft', 'landscapeRight']],
  ['landscape', ['landscapeLeft', 'landscapeRight']],
  ...ORIENTATIONS.map((orientation) => [orientation, [orientation]] as const),
]);

export function intersect(a: readonly Orientation[], b: readonly Orientation[]): Orientation[] {
  return ORIENTATIONS.filter((orientation) => a.includes(orientation) && b.includes(orientation));
}

export function unite(...masks: readonly (readonly Orientation[])[]): Orientation[] {
  return ORIENTATIONS.filter((orientation) => masks.some((mask) => mask.includes(orientation)));
}

/** The shortest Swift for a mask: `.landscape`, or `[.portrait, .landscapeLeft]`. */
export function spellMask(mask: readonly Orientation[]): string {
  const names: string[] = [];
  let rest = unite(mask);
  for (const [name, members] of NAMED_MASKS) {
    if (!members.every((member) => rest.includes(member))) continue;
    names.push(`.${name}`);
    rest = rest.filter((orientation) => !members.includes(orientation));
  }
  return names.length === 1 ? names.join('') : `[${names.join(', ')}]`;
}

const ORIENTATION_WORDS: Record<Orientation, string> = {
  portrait: 'portrait',
  portraitUpsideDown: 'upside down',
  landscapeLeft: 'landscape left',
  landscapeRight: 'landscape right',
};

/** "portrait and landscape" */
export function orientationsInWords(mask: readonly Orientation[]): string {
  if (mask.length === ORIENTATIONS.length) return 'every orientation';
  const isLandscape = mask.includes('landscapeLeft') && mask.includes('landscapeRight');
  const words = mask.map((it) => (isLandscape && it.startsWith('landscape') ? 'landscape' : ORIENTATION_WORDS[it]));
  return listed([...new Set(words)]) || 'no orientation';
}
