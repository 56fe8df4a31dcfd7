export { Simplex, type SimplexStatus } from "./simplex.ts";
