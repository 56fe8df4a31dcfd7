import type { Engine } from "../engine.ts";

/** So many slices are all timed, and after them one in `STRIDE`. A prime keeps out of step with a caller's cycle. */
const EXACT_SLICES = 64;
const STRIDE = 7;

/**
 * Keeps a search's time in propagation and in analysis. Timing every step slows a search of short steps by a tenth, so
 * most slices are only timed as a whole, and split in the proportions of the sampled ones.
 */
export class Stopwatch {
  /** For timing single steps. Undefined within a slice that is timed as a whole. */
  stepClock: (() => number) | undefined;
  private readonly engine: Engine;
  private slices = 0;
  private unsampledTime = 0;
  private sampledTime = 0;
  private sampledPropagation = 0;
  private sampledAnalysis = 0;

  constructor(engine: Engine) {
    this.engine = engine;
    this.stepClock = engine.clock;
  }

  time<Result>(slice: () => Result): Result {
    const { clock, statistics } = this.engine;
    if (clock === undefined || ++this.slices <= EXACT_SLICES) return slice();
    const isSampled = this.slices % STRIDE === 0 || this.sampledTime === 0;
    const { propagationTime, analysisTime } = statistics;
    const started = clock();
    this.stepClock = isSampled ? clock : undefined;
    const result = slice();
    this.stepClock = clock;
    const elapsed = clock() - started;
    const propagation = statistics.propagationTime - propagationTime;
    const analysis = statistics.analysisTime - analysisTime;
    // The proportions drift, so the estimate for all earlier slices is replaced too.
    this.addEstimate(-1);
    this.sampledPropagation += propagation;
    this.sampledAnalysis += analysis;
    if (isSampled) this.sampledTime += elapsed;
    else this.unsampledTime += elapsed;
    this.addEstimate(1);
    return result;
  }

  private addEstimate(sign: number): void {
    if (this.sampledTime === 0) return;
    const { statistics } = this.engine;
    const scale = (sign * this.unsampledTime) / this.sampledTime;
    statistics.propagationTime += scale * this.sampledPropagation;
    statistics.analysisTime += scale * this.sampledAnalysis;
  }
}
