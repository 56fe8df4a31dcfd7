export { type WatchedOptions, WatchedPropagator } from "./watched-propagator.ts";
