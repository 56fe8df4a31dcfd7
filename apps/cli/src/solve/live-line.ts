import type { Budget } from "cutplane/internal";

const REDRAW_MILLISECONDS = 200;

/** Standard error, for people: warnings, and on a terminal one line that shows how the run goes. */
export class LiveLine {
  /** What follows the time. */
  describe: () => string = () => "reading";
  private readonly isQuiet: boolean;
  private readonly timer: NodeJS.Timeout | undefined;
  private isDrawn = false;

  constructor(budget: Budget, isQuiet = false) {
    this.isQuiet = isQuiet;
    if (isQuiet || !process.stderr.isTTY || process.env.TERM === "dumb") return;
    const draw = (): void => this.draw(`${budget.seconds.toFixed(1)} s  ${this.describe()}`);
    this.timer = setInterval(draw, REDRAW_MILLISECONDS).unref();
  }

  /** Makes room for other output. The line comes back with the next redraw. */
  clear(): void {
    if (this.isDrawn) process.stderr.write("\r\x1b[K");
    this.isDrawn = false;
  }

  warn(message: string): void {
    this.clear();
    if (!this.isQuiet) process.stderr.write(`warning: ${message}\n`);
  }

  stop(): void {
    clearInterval(this.timer);
    this.clear();
  }

  /** A line that wrapped could not be cleared. */
  private draw(text: string): void {
    process.stderr.write(`\r${text.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
    this.isDrawn = true;
  }
}
