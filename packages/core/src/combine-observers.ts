import type { Observer } from "./engine.ts";

type Event = Exclude<keyof Observer, "needsDerivations" | "steps" | "preamble">;
type Handler = (...parameters: unknown[]) => void;

const EVENTS: Record<Event, true> = {
  start: true,
  solving: true,
  variablesAdded: true,
  stated: true,
  attached: true,
  removed: true,
  discarded: true,
  contradiction: true,
  decided: true,
  fixpoint: true,
  conflict: true,
  rule: true,
  backjumped: true,
  restarted: true,
  collected: true,
  marked: true,
  retracted: true,
  objective: true,
  solution: true,
  lowerBound: true,
  lowerBoundDeferred: true,
};

/** One observer that passes each event to all of these, in order. */
export function combineObservers(observers: readonly Observer[]): Observer | undefined {
  if (observers.length <= 1) return observers[0];
  const handlers: Partial<Record<Event, Handler>> = {};
  for (const event of Object.keys(EVENTS) as Event[]) {
    const listeners = observers.filter((observer) => observer[event] !== undefined);
    if (listeners.length === 0) continue;
    handlers[event] = (...parameters) => {
      for (const listener of listeners) (listener[event] as Handler).apply(listener, parameters);
    };
  }
  const steps = observers.find((observer) => observer.steps)?.steps;
  const preamble = observers.find((observer) => observer.preamble)?.preamble;
  return { ...handlers, steps, preamble, needsDerivations: observers.some((observer) => observer.needsDerivations) };
}
