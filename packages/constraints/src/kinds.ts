// Every kind of global constraint, by which a problem finds its kinds again in another thread.

import { CIRCUIT } from "./circuit.ts";
import { CUMULATIVE } from "./cumulative.ts";
import type { PropagatedKind } from "./kind.ts";
import { NO_OVERLAP } from "./no-overlap.ts";

export const KINDS: readonly PropagatedKind[] = [CIRCUIT, NO_OVERLAP, CUMULATIVE];
