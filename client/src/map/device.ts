import type { MapScreen } from '../../../server/src/lsp/screen-map';
import { unite, type DeviceFamily, type Orientation } from '../../../server/src/project/orientation';
import { element, svgElement } from '../page/elements';

/** Clockwise. In the interface's `landscapeLeft` the device's top is on the right. */
const TURNS: Record<Orientation, number> = {
  portrait: 0,
  portraitUpsideDown: 180,
  landscapeLeft: 90,
  landscapeRight: 270,
};
const WIDTHS: Record<DeviceFamily, number> = { iphone: 18, ipad: 24 };
const HEIGHT = 32;

/** One device for each orientation that the screen allows, or may allow. */
export function devicesOf({ orientations, choices, homeIndicator }: MapScreen, family: DeviceFamily): HTMLElement {
  const allowed = orientations[family] ?? unite(...(choices[family] ?? []));
  const devices = allowed.map((orientation) => device(family, orientation, homeIndicator === 'visible'));
  const row = element('span', 'devices', ...devices);
  if (allowed.length === 0) row.append(element('span', `no-device ${family}`, orientations[family] ? '✗' : '?'));
  row.ariaHidden = 'true';
  return row;
}

function device(family: DeviceFamily, orientation: Orientation, showsIndicator: boolean): SVGElement {
  const turn = TURNS[orientation];
  const [width, height] = turn % 180 === 0 ? [WIDTHS[family], HEIGHT] : [HEIGHT, WIDTHS[family]];
  const camera = { class: 'camera', d: `M-1.5,${4.5 - HEIGHT / 2}h3`, transform: `rotate(${turn})` };
  // The indicator stays at the bottom of what is shown, however the device is held.
  const indicator = { class: 'indicator', d: `M${-width / 4},${height / 2 - 4}h${width / 2}` };
  return svgElement(
    'svg',
    {
      class: 'device',
      'data-orientation': orientation,
      width,
      height,
      viewBox: `${-width / 2} ${-height / 2} ${width} ${height}`,
    },
    svgElement('rect', { x: 1 - width / 2, y: 1 - height / 2, width: width - 2, height: height - 2, rx: 3.5 }),
    svgElement('path', camera),
    ...(showsIndicator ? [svgElement('path', indicator)] : []),
  );
}
