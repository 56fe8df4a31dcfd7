import { GENERATORS } from "./support/cases.ts";
import { testKind } from "./support/harness.ts";

for (const [name, generate] of Object.entries(GENERATORS)) testKind(name, generate);
