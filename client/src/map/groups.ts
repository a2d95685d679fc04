import type { MapScreen } from '../../../server/src/lsp/screen-map';
import type { DeviceFamily } from '../../../server/src/project/orientation';

export type Stance = 'turns' | 'portrait' | 'landscape' | 'varies' | 'unknown';
export type Group = 'all' | 'broken' | Stance;

export const GROUP_NAMES: Record<Group, string> = {
  all: 'All',
  broken: 'Broken',
  turns: 'Can turn',
  portrait: 'Portrait only',
  landscape: 'Landscape only',
  varies: 'Varies',
  unknown: 'Unknown',
};

export function stanceOf({ orientations, choices }: MapScreen, family: DeviceFamily): Stance {
  if (choices[family]) return 'varies';
  const allows = (side: string): boolean => !!orientations[family]?.some((orientation) => orientation.startsWith(side));
  if (allows('portrait')) return allows('landscape') ? 'turns' : 'portrait';
  return allows('landscape') ? 'landscape' : 'unknown';
}

export function isIn(group: Group, screen: MapScreen, family: DeviceFamily): boolean {
  return group === 'all' || (group === 'broken' ? screen.isBroken : stanceOf(screen, family) === group);
}
