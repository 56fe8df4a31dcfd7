// Every kind of global constraint, by which a problem finds its kinds again in another thread.

import { ABSOLUTE } from "./absolute.ts";
import { ALL_DIFFERENT } from "./all-different.ts";
import { CIRCUIT } from "./circuit.ts";
import { CUMULATIVE } from "./cumulative.ts";
import { DOMAIN } from "./domain.ts";
import { ELEMENT } from "./element.ts";
import type { PropagatedKind } from "./kind.ts";
import { MAXIMUM } from "./maximum.ts";
import { MINIMUM } from "./minimum.ts";
import { NO_OVERLAP } from "./no-overlap.ts";
import { PRODUCT } from "./product.ts";
import { QUOTIENT } from "./quotient.ts";
import { REMAINDER } from "./remainder.ts";
import { TABLE } from "./table.ts";

export const KINDS: readonly PropagatedKind[] = [
  ABSOLUTE,
  ALL_DIFFERENT,
  DOMAIN,
  ELEMENT,
  MAXIMUM,
  MINIMUM,
  PRODUCT,
  QUOTIENT,
  REMAINDER,
  TABLE,
  CIRCUIT,
  NO_OVERLAP,
  CUMULATIVE,
];
