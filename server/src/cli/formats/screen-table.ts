import type { ScreenTrace } from '../../engine/trace';
import { DEVICE_NAMES } from '../../flow/outcome/limits';
import { spellMask } from '../../project/orientation';
import type { Places } from '../places';
import { counted, harmless, type Colours } from '../terminal';

export function screenTable(screens: readonly ScreenTrace[], places: Places, colours: Colours): string[] {
  const families = screens[0]?.families;
  if (!families) return [];
  const heading = ['Screen', 'Shown by', ...families.map((family) => DEVICE_NAMES[family]), 'Indicator', 'Decided at'];
  const rows = screens.map(({ name, shownBy, orientations, choices, homeIndicator, decidedBy: [decider] }) => [
    harmless(name),
    shownBy,
    ...families.map((family) =>
      orientations[family]
        ? spellMask(orientations[family])
        : (choices[family]?.map(spellMask).join(' or ') ?? 'unknown'),
    ),
    homeIndicator,
    decider ? places.cite(decider.location) : '',
  ]);
  const widths = heading.map((title, column) => Math.max(title.length, ...rows.map((row) => row[column]?.length ?? 0)));
  const line = (cells: readonly string[]): string =>
    cells
      .map((cell, column) => cell.padEnd(widths[column] ?? 0))
      .join('  ')
      .trimEnd();
  const broken = screens.filter(({ isBroken }) => isBroken).length;
  return [
    '',
    colours.bold(counted(screens.length, 'screen')) + (broken > 0 ? `, ${broken} with a blocked request` : ''),
    `  ${colours.dim(line(heading))}`,
    ...rows.map((row, index) => `${screens[index]?.isBroken ? colours.red('✗') : ' '} ${line(row)}`),
  ];
}
