// Shared with Cutplane's other packages. Unsupported: any release may change it.

export { leadOrbits } from "./symmetry/orbit-leaders.ts";
