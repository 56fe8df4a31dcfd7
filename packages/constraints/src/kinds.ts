// Every kind of global constraint, by which a problem finds its kinds again in another thread.

import type { PropagatedKind } from "./kind.ts";

export const KINDS: readonly PropagatedKind[] = [];
