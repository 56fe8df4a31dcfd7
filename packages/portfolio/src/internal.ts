// Shared with Cutplane's other packages. Unsupported: any release may change it.

export { Exchange, Outbox } from "./exchange.ts";
