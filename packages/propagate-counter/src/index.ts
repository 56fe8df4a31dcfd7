export { CounterPropagator } from "./counter-propagator.ts";
