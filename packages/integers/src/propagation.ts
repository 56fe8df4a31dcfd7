import { type Engine, NONE, type Propagator } from "@cutplane/core";
import { BIT, FLEETING, KEPT, PLAIN } from "./atoms.ts";
import { Channel } from "./channel.ts";
import { Constraints } from "./constraints.ts";
import { Cycles } from "./cycles.ts";
import { Differences } from "./differences.ts";
import { Disequalities } from "./disequalities.ts";
import { Inference } from "./inference.ts";
import { LinearRows } from "./rows.ts";
import { Values } from "./values.ts";

/** The arcs are listed again after this much work for each of them. */
const RELISTING_PAUSE = 400;

/** What a retraction returns to. */
export interface Snapshot {
  readonly lower: Float64Array;
  readonly head: number;
  readonly arcCount: number;
  readonly rowCount: number;
  readonly disequalityCount: number;
  readonly constraintCount: number;
}

/**
 * The engine's propagator for all that is about integers. It makes and recycles variables, which only a `Search`
 * expects, so it rests while anything else has the trail. A pass that probes then merely infers less.
 */
export class Propagation implements Propagator {
  readonly engine: Engine;
  readonly inference: Inference;
  readonly differences: Differences;
  readonly rows: LinearRows;
  readonly values: Values;
  readonly disequalities: Disequalities;
  readonly channel: Channel;
  readonly constraints: Constraints;
  isSearching = false;
  /** The rows and constraints have seen this many literals of the trail. */
  head = 0;
  private readonly cycles: Cycles;
  private relistsAt = 0;

  constructor(engine: Engine) {
    this.engine = engine;
    this.inference = new Inference(engine);
    this.cycles = new Cycles(this.inference);
    this.differences = new Differences(this.inference, this.cycles);
    this.rows = new LinearRows(this.inference, this.cycles);
    this.values = new Values(this.inference);
    this.disequalities = new Disequalities(this.inference, this.values);
    this.channel = new Channel(this.inference);
    this.constraints = new Constraints(this.inference);
  }

  addInteger(lower: number, upper: number, bits: readonly number[] | null): number {
    const view = this.inference.bounds.add(lower, upper);
    this.inference.atoms.addInteger();
    this.cycles.addInteger();
    this.differences.addInteger();
    this.rows.addInteger(view);
    this.values.addInteger(view);
    this.channel.addInteger(view, bits);
    return view;
  }

  /** Jumps to the root, and brings the bounds up to date with it. */
  toRoot(): void {
    this.engine.backjump(0);
    this.inference.atoms.settle();
    if (!this.inference.catchUp()) this.refute();
  }

  /** An inference has failed at the root. */
  refute(): void {
    const { engine, inference } = this;
    engine.add(inference.proof ? inference.reason.finish() : engine.newInequality().setClause("trust", []));
  }

  grow(capacity: number): void {
    this.inference.grow(capacity);
  }

  relocate(): void {}

  propagate(): number {
    if (!this.isSearching) return NONE;
    const { engine, inference } = this;
    inference.atoms.settle();
    this.channel.noticeCitations();
    if (engine.trail.decisionLevel === 0) this.tidy();
    if (this.run()) return NONE;
    inference.risen.clear();
    this.rows.queue.clear();
    this.disequalities.queue.clear();
    this.channel.queue.clear();
    this.constraints.clearQueues();
    return engine.storeTransient(inference.reason.finish());
  }

  backtrack(size: number): void {
    const { inference, rows } = this;
    const { bounds, atoms } = inference;
    const { literals, decisionLevel } = this.engine.trail;
    while (bounds.size > 0 && bounds.position[bounds.size - 1] >= size) {
      atoms.undo(bounds.literal[bounds.size - 1]);
      rows.countView(bounds.pop());
    }
    atoms.undoDecision();
    while (this.head > size) rows.countLiteral(literals[--this.head], -1);
    inference.head = Math.min(inference.head, size);
    inference.epoch++;
    this.constraints.backtrack(decisionLevel);
  }

  snapshot(): Snapshot {
    this.toRoot();
    const { lower, viewCount } = this.inference.bounds;
    return {
      lower: lower.slice(0, viewCount),
      head: this.head,
      arcCount: this.differences.arcCount,
      rowCount: this.rows.rows.length,
      disequalityCount: this.disequalities.rows.length,
      constraintCount: this.constraints.list.length,
    };
  }

  /** What was pending at the snapshot is not known, so everything is looked at again. */
  restore({ lower, head, arcCount, rowCount, disequalityCount, constraintCount }: Snapshot): void {
    const { inference, channel, differences } = this;
    const viewCount = lower.length;
    this.backtrack(head);
    inference.bounds.viewCount = channel.bases.length = viewCount;
    inference.bounds.lower.set(lower);
    for (const bits of channel.bits.splice(viewCount / 2))
      for (const bit of bits ?? []) inference.atoms.role[bit] = PLAIN;
    inference.atoms.retract(viewCount);
    differences.arcCount = arcCount;
    differences.relist();
    this.rows.retract(rowCount, viewCount);
    this.disequalities.retract(disequalityCount);
    this.constraints.retract(constraintCount);
    inference.risen.clear();
    channel.queue.clear();
    for (let view = 0; view < viewCount; view++) {
      inference.risen.add(view);
      if (channel.bits[view >> 1] !== null) channel.queue.add(view & ~1);
    }
  }

  /** Cheapest first. Bits and the constraints with propagators wait until the engine's own have had their turn. */
  private run(): boolean {
    const { inference, differences, rows, disequalities, channel, constraints } = this;
    const { trail } = this.engine;
    const { risen, atoms } = inference;
    const start = trail.size;
    for (;;) {
      if (!inference.catchUp()) return false;
      if (this.head < trail.size) {
        const literal = trail.literals[this.head++];
        const role = atoms.role[literal >> 1];
        // Only a bound literal that was handed out can have watchers here.
        if (role === FLEETING || role === KEPT) continue;
        if (role === BIT) channel.noticeBit(literal >> 1);
        rows.countLiteral(literal, 1);
        disequalities.noticeLiteral(literal);
        constraints.noticeLiteral(literal);
        if (!differences.enforce(literal)) return false;
      } else if (!risen.isEmpty) {
        const view = risen.take();
        rows.countView(view);
        if (inference.bounds.isFixed(view)) {
          channel.noticeFixed(view);
          disequalities.noticeFixed(view);
        }
        constraints.noticeView(view);
        if (!differences.follow(view)) return false;
      } else if (!rows.queue.isEmpty) {
        if (!rows.propagateNext()) return false;
      } else if (trail.size > start) {
        return true;
      } else if (!disequalities.queue.isEmpty) {
        if (!disequalities.propagate()) return false;
      } else if (!constraints.isIdle) {
        if (!constraints.propagateNext()) return false;
      } else if (channel.queue.isEmpty) {
        return true;
      } else {
        while (!channel.queue.isEmpty) if (!channel.propagateNext()) return false;
      }
    }
  }

  private tidy(): void {
    const { statistics } = this.engine;
    if (this.inference.atoms.isCollectionDue) this.inference.atoms.collect();
    if (statistics.work < this.relistsAt) return;
    this.differences.relist();
    this.relistsAt = statistics.work + RELISTING_PAUSE * (this.differences.arcCount + this.inference.bounds.viewCount);
  }
}
