import type { MapScreen } from '../../../server/src/lsp/screen-map';
import { allowedInWords, SHOWN_BY } from '../../../server/src/lsp/screen-words';
import type { DeviceFamily } from '../../../server/src/project/orientation';
import { nearestToward, stepOf, type Box } from '../page/arrows';
import { element } from '../page/elements';
import type { Branch } from './branches';
import { devicesOf } from './device';
import { stanceOf } from './groups';

export interface TileActions {
  open(screen: MapScreen): void;
  focused(screen: MapScreen): void;
}

/** Deeper branches are not indented, so that a long flow needs no wider panel. */
const MOST_INDENTS = 6;
/** More go below the screen that shows them, where they have the panel's whole width. */
const MOST_BESIDE = 2;

/** The map's buttons, one for each screen. Together they are one stop for Tab. */
export class Tiles {
  private readonly buttons = new Map<string, HTMLButtonElement>();

  constructor(
    private readonly family: DeviceFamily,
    private readonly actions: TileActions,
  ) {}

  grid(screens: readonly MapScreen[]): HTMLElement {
    return element('div', 'grid', ...screens.map((screen) => this.tile(screen)));
  }

  /** Screens that lead nowhere share rows. Each of the others starts a row, with what it shows beside and below it. */
  tree(branches: readonly Branch[], depth = 0): HTMLElement[] {
    const ends = endsAmong(branches);
    return [...(ends.length > 0 ? [this.grid(ends)] : []), ...this.forks(branches, depth)];
  }

  /** Falls back on the first tile. */
  select(id: string | undefined): void {
    const stop = id !== undefined && this.buttons.has(id) ? id : [...this.buttons.keys()][0];
    for (const [other, button] of this.buttons) {
      button.tabIndex = other === stop ? 0 : -1;
      button.classList.toggle('selected', other === id);
    }
  }

  focus(id: string, options?: FocusOptions): void {
    this.buttons.get(id)?.focus(options);
  }

  private forks(branches: readonly Branch[], depth: number): HTMLElement[] {
    return branches
      .filter(({ shown }) => shown.length > 0)
      .map(({ screen, shown }) => {
        const ends = endsAmong(shown);
        const row = element('div', 'row', this.tile(screen));
        const below = element('div', depth < MOST_INDENTS ? 'below' : 'below flat');
        if (ends.length > MOST_BESIDE) below.append(element('div', 'branch', this.grid(ends)));
        else if (ends.length > 0) row.append(this.grid(ends));
        below.append(...this.forks(shown, depth + 1));
        return element('div', 'branch', row, below);
      });
  }

  private tile(screen: MapScreen): HTMLButtonElement {
    const { id, name, shownBy, isBroken } = screen;
    const allows = allowedInWords(screen, this.family);
    const stance = stanceOf(screen, this.family);
    const caption = SHOWN_BY[shownBy] + (stance === 'varies' ? ', varies' : '');
    const button = element(
      'button',
      `tile ${stance}${isBroken ? ' broken' : ''}`,
      devicesOf(screen, this.family),
      element('span', 'name', ...name.split(/(?<=[a-z\d.])(?=[A-Z])/).flatMap((word) => [word, element('wbr', '')])),
      element('span', 'caption', caption, ...(isBroken ? [element('span', 'broken mark', '✗ broken')] : [])),
    );
    const indicator = screen.homeIndicator === 'hidden' && 'home indicator hidden';
    button.ariaLabel = button.title = [name, SHOWN_BY[shownBy], allows, indicator, isBroken && 'broken']
      .filter(Boolean)
      .join(', ');
    button.onclick = () => this.actions.open(screen);
    button.onfocus = () => this.actions.focused(screen);
    button.onkeydown = (event) => this.move(id, event);
    this.buttons.set(id, button);
    return button;
  }

  private move(from: string, event: KeyboardEvent): void {
    const step = stepOf(event);
    if (!step) return;
    event.preventDefault();
    const ids = [...this.buttons.keys()];
    const boxes = new Map<string, Box>([...this.buttons].map(([id, button]) => [id, button.getBoundingClientRect()]));
    const box = boxes.get(from);
    // Left and right follow the reading order, so that they pass every tile.
    const next = step.x ? ids[ids.indexOf(from) + step.x] : box && nearestToward(boxes, box, step);
    this.focus(next ?? from);
  }
}

function endsAmong(branches: readonly Branch[]): MapScreen[] {
  return branches.filter(({ shown }) => shown.length === 0).map(({ screen }) => screen);
}
