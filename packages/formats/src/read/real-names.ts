// An LP file need not declare a real variable, so a misread piece of text would silently become one: the `y)` of
// `2 (x + y)`, or, where words are names, `x+y` and `3x`. These are the names that are not believed.

import { quote, type Variables } from "@cutplane/problem/internal";

const OPERATOR = /[-+*^<>=≤≥≠\u2010-\u2014\u2212]/;
const LEADING_NUMBER = /^\.?\d[\d.]*/;

export class RealNames {
  private readonly variables: Variables;
  private readonly namesAreWords: boolean;
  /** Whether some name that starts with a digit stood where no coefficient can. */
  private namesStartWithDigits = false;

  constructor(variables: Variables, namesAreWords: boolean) {
    this.variables = variables;
    this.namesAreWords = namesAreWords;
  }

  /** For a variable that follows its coefficient, or stands in a list of integers. */
  vouchFor(variable: number): void {
    if (this.namesAreWords) this.namesStartWithDigits ||= LEADING_NUMBER.test(this.variables.name(variable));
  }

  /** Why a real variable's name is probably something else, or null. */
  doubt(variable: number): string | null {
    const name = this.variables.name(variable);
    const outside = outsideBrackets(name);
    if (outside === null) {
      return `${quote(name)} has an unmatched bracket: LP has no brackets around sums, and no signs in names`;
    }
    if (!this.namesAreWords) return null;
    const rest = outside.includes(":") ? name.slice(name.indexOf(":") + 1) : name;
    const last = rest.replace(LEADING_NUMBER, "");
    const isExpression =
      OPERATOR.test(/^[\d.]*[([{]/.test(name) ? name : outside) ||
      (last !== name && this.variables.find(last) >= 0) ||
      (LEADING_NUMBER.test(name) && !this.namesStartWithDigits);
    if (!isExpression) return null;
    return `${quote(name)} could be one real variable or several parts: put spaces between them, or rename it`;
  }
}

/** The characters that no bracket encloses, or null if the brackets do not match. */
function outsideBrackets(name: string): string | null {
  let [outside, depth] = ["", 0];
  for (const character of name) {
    if ("([{".includes(character)) depth++;
    else if (")]}".includes(character)) depth--;
    else if (depth === 0) outside += character;
    if (depth < 0) return null;
  }
  return depth === 0 ? outside : null;
}
