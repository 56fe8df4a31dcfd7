export { type CounterOptions, CounterPropagator } from "./counter-propagator.ts";
