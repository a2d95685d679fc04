const QUIET_MS = 300;
const CLEAR_LINE = '\r\x1b[K';

interface Screen {
  readonly isTTY?: boolean;
  write(text: string): unknown;
}

/** One line that rewrites itself on a terminal, once a run has gone on long enough to wonder about. */
export class ProgressLine {
  private readonly start = Date.now();
  private isShown = false;

  constructor(
    private readonly screen: Screen | undefined,
    private readonly environment = process.env,
  ) {}

  show(text: string, { isSlow = false } = {}): void {
    if (!this.screen?.isTTY || this.environment.TERM === 'dumb') return;
    if (!isSlow && Date.now() - this.start < QUIET_MS) return;
    this.screen.write(CLEAR_LINE + text);
    this.isShown = true;
  }

  clear(): void {
    if (this.isShown) this.screen?.write(CLEAR_LINE);
    this.isShown = false;
  }
}
