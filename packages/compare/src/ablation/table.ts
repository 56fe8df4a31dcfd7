import { sum } from "simple-statistics";
import { optionLabel, valueLabel } from "../option-text.ts";
import { type Comparison, solved } from "../report/comparison.ts";
import { counted, type Field, type Table } from "../report/tables.ts";
import { ablationsOf, type Conclusion, type Effect, type Gain } from "./effects.ts";

const tones: Readonly<Record<Conclusion, Field["tone"]>> = {
  pays: "best",
  mixed: undefined,
  "within noise": "weak",
  "too few runs": "weak",
  costs: "bad",
};

const header = [
  "switch",
  "base",
  "fired",
  "solved with",
  "without",
  "speed-up",
  "pairs",
  "gap saved (%)",
  "pairs",
  "verdict",
];

const legend =
  "On the pairs of runs in which the switch fired, with 95% confidence intervals. " +
  "The speed-up is the geometric mean of PAR-2 without it over PAR-2 with it, where either run solves the instance. " +
  "Where neither does, the gap saved is the fall in the primal integral, as a share of the time limit.";

/** One section of the summary for each base configuration. */
export function ablationSections(comparison: Comparison): { title: string; note: string; table: Table }[] {
  return ablationsOf(comparison).map(({ configuration, effects }) => {
    const idle = effects.filter(({ fired, missing }) => fired.length + missing === 0);
    const missing = sum(effects.map((effect) => effect.missing));
    const notes = [
      `Of the configuration "${configuration}". ${legend}`,
      ...(missing > 0 ? [`Not yet made: ${counted(missing, "flipped run")}.`] : []),
      ...(idle.length > 0 ? [`Never fired: ${idle.map(({ name }) => optionLabel(name)).join(", ")}.`] : []),
    ];
    const rows = effects.filter(({ fired }) => fired.length > 0).map(line);
    return { title: "Ablation", note: notes.join(" "), table: { header, rows } };
  });
}

function line({ name, isOn, tried, fired, time, quality, conclusion }: Effect): Field[] {
  const solvedField = (side: "on" | "off"): Field => numberField(sum(fired.map((pair) => solved(pair[side]))));
  return [
    { text: optionLabel(name) },
    { text: valueLabel(isOn) },
    { text: `${fired.length}/${tried}`, order: fired.length },
    solvedField("on"),
    solvedField("off"),
    ...gainFields(time, (logarithm) => Math.exp(logarithm).toFixed(2)),
    ...gainFields(quality, (share) => `${share > 0 ? "+" : ""}${(100 * share).toFixed(2)}`),
    { text: conclusion, tone: tones[conclusion] },
  ];
}

/** One pair has no spread to draw an interval from. */
function gainFields(gain: Gain | null, show: (value: number) => string): Field[] {
  if (gain === null) return [{ text: "-", order: 0 }, numberField(0)];
  const { value, low, high, pairs } = gain;
  const interval = pairs > 1 ? ` [${show(low)}, ${show(high)}]` : "";
  return [{ text: show(value) + interval, order: value }, numberField(pairs)];
}

function numberField(count: number): Field {
  return { text: String(count), order: count };
}
