// Every kind of global constraint, by which a problem finds its kinds again in another thread.

import { CIRCUIT } from "./circuit.ts";
import type { PropagatedKind } from "./kind.ts";

export const KINDS: readonly PropagatedKind[] = [CIRCUIT];
