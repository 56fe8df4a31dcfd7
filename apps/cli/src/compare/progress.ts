const barWidth = 24;

/** A bar on standard error, if that is a terminal. Notes are printed either way. */
export class Progress {
  #total: number;
  #stored: number;
  readonly #start: number = Date.now();
  readonly #timer: NodeJS.Timeout = setInterval(() => this.#draw(), 1000);
  #done: number;

  constructor(stored: number, total: number) {
    this.#total = total;
    this.#stored = this.#done = stored;
    this.#draw();
  }

  advance(): void {
    this.#done++;
    this.#draw();
  }

  /** An ablation plans more runs as it goes, and may find some of them stored. */
  update(done: number, total: number): void {
    this.#stored += done - this.#done;
    this.#done = done;
    this.#total = total;
    this.#draw();
  }

  note(message: string): void {
    this.#show("");
    process.stderr.write(`${message}\n`);
    this.#draw();
  }

  end(): void {
    clearInterval(this.#timer);
    this.#show("");
  }

  #draw(): void {
    const finished = this.#done - this.#stored;
    const secondsLeft = ((Date.now() - this.#start) / 1000 / finished) * (this.#total - this.#done);
    const bar = "█".repeat(Math.floor((barWidth * this.#done) / this.#total)).padEnd(barWidth, "░");
    this.#show(
      `${bar} ${this.#done}/${this.#total} runs${finished > 0 ? `, about ${duration(secondsLeft)} left` : ""}`,
    );
  }

  #show(line: string): void {
    if (process.stderr.isTTY) process.stderr.write(`\r${line.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
  }
}

function duration(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}
