import type { Setting } from "./link.ts";

export interface Example extends Setting {
  readonly title: string;
  readonly about: string;
}

const GALENA = `@c +1 ~x2 +1 ~x3 +1 x6 >= 2 ;
@b +3 ~x1 +1 x3 +1 x5 +1 x9 >= 3 ;
@a +3 x1 +2 x2 +1 x7 +2 ~x8 >= 3 ;
`;

export const examples: readonly Example[] = [
  {
    title: "Galena: a reason with too much slack",
    about:
      "Section 3.2 of Chai and Kuehlmann (2003). Adding (b) as it is would lose the conflict, and each scheme has its own way out. galena-lpb derives the paper's sequence (8).",
    text: GALENA,
    decisions: "x8 ~x6",
    schemes: ["galena-cnf", "galena-lpb", "division"],
  },
  {
    title: "Galena: down to a cardinality",
    about:
      "Galena's three schemes on a conflict of our own. CARD starts from what LPB learns, and reduces it by the paper's Algorithm 4.",
    text: `+2 x1 +1 x2 +1 x3 +2 x4 +3 x6 +1 x7 >= 7 ;
+2 x2 +3 x3 +2 x4 +2 x5 +1 x6 +3 ~x7 >= 6 ;
+1 ~x2 +1 ~x3 +2 x8 >= 2 ;
`,
    decisions: "~x1 ~x8",
    schemes: ["galena-cnf", "galena-card", "galena-lpb"],
  },
  {
    title: "Pueblo: two lessons from one conflict",
    about:
      "Galena's conflict under Pueblo's rule: a reason that would over-satisfy the sum is replaced by its clause, and a clause is learned beside the sum.",
    text: GALENA,
    decisions: "x8 ~x6",
    schemes: ["clause", "pueblo", "galena-lpb"],
  },
  {
    title: "Sat4j: numbers that outgrow a word",
    about:
      "Galena's conflict with coefficients in the billions. Sat4j goes on in big integers, Galena rounds, and Pueblo falls back to clauses.",
    text: `@c +1 ~x2 +1 ~x3 +1 x6 >= 2 ;
@b +3000000019 ~x1 +1000000007 x3 +1000000009 x5 +1000000021 x9 >= 3000000019 ;
@a +3000000037 x1 +2000000011 x2 +1000000033 x7 +2000000033 ~x8 >= 3000000037 ;
`,
    decisions: "x8 ~x6",
    schemes: ["pueblo", "galena-lpb", "sat4j"],
  },
  {
    title: "RoundingSat: division against saturation",
    about:
      "The schemes agree on the first reason and part at that of x5: Galena counts on cancellation, Sat4j weakens, and RoundingSat divides.",
    text: `+4 ~x2 +1 x3 +3 x5 +2 ~x6 +3 x7 +3 x8 >= 8 ;
+1 x2 +2 ~x3 +3 ~x6 >= 3 ;
+2 x1 +2 x2 +1 ~x3 +2 x4 +3 ~x5 +3 x6 +2 ~x7 +1 ~x8 >= 8 ;
`,
    decisions: "~x1 ~x8 ~x7",
    schemes: ["galena-lpb", "sat4j", "division"],
  },
  {
    title: "Four pigeons in three holes",
    about: "A clause rules out one placement. Cutting planes count, and rule out many at once.",
    text: `@ann +1 ann1 +1 ann2 +1 ann3 >= 1 ;
@bo +1 bo1 +1 bo2 +1 bo3 >= 1 ;
@cy +1 cy1 +1 cy2 +1 cy3 >= 1 ;
@di +1 di1 +1 di2 +1 di3 >= 1 ;
@hole1 +1 ann1 +1 bo1 +1 cy1 +1 di1 <= 1 ;
@hole2 +1 ann2 +1 bo2 +1 cy2 +1 di2 <= 1 ;
@hole3 +1 ann3 +1 bo3 +1 cy3 +1 di3 <= 1 ;
`,
    decisions: "ann1 bo2",
    schemes: ["clause", "division"],
  },
];
