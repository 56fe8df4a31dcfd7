import { schemeNames } from "./schemes.ts";

export interface Setting {
  readonly text: string;
  readonly decisions: string;
  readonly schemes: readonly string[];
}

/** All that the page shows. Steps count from 1. */
export interface View extends Setting {
  readonly step: number;
}

/** The step comes last, so that a link which was cut short lacks it. */
export function fragmentOf({ text, decisions, schemes, step }: View): string {
  const fields = { constraints: text, decisions, check: checksum(text, decisions), schemes: schemes.join(" ") };
  return `#${new URLSearchParams({ ...fields, step: String(step) })}`;
}

/** Throws an error that says what is wrong with the link. */
export function viewOf(fragment: string): View {
  try {
    decodeURIComponent(fragment);
  } catch {
    throw damaged("it has a broken % escape");
  }
  const fields = new URLSearchParams(fragment.slice(1));
  const [text, decisions, names, step] = ["constraints", "decisions", "schemes", "step"].map((name) => {
    const value = fields.get(name);
    if (value === null) throw damaged(`it has no "${name}", so it may have been cut short`);
    return value;
  });
  // A link that is written by hand need not have one.
  if (fields.has("check") && fields.get("check") !== checksum(text, decisions)) {
    throw damaged('its constraints and decisions do not match its "check"');
  }
  if (!/^[1-9]\d*$/.test(step)) throw damaged(`"${step}" is not the number of a step`);
  const schemes = [...new Set(names.split(" "))].filter((name) => name !== "");
  const unknown = schemes.find((name) => !schemeNames.includes(name));
  if (unknown !== undefined) {
    throw new Error(`The link names the scheme "${unknown}", which this page was not built with.`);
  }
  return { text, decisions, schemes, step: Number(step) };
}

/** Without it, a link that lost a character could show another conflict and no error. */
function checksum(text: string, decisions: string): string {
  const bytes = new TextEncoder().encode(`${text}\n${decisions}`);
  return bytes.reduce((sum, byte) => (Math.imul(sum, 31) + byte) >>> 0, 0).toString(36);
}

function damaged(cause: string): Error {
  return new Error(`The link is damaged: ${cause}.`);
}
