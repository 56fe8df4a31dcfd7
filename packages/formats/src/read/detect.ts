import { FORMATS, type Format } from "@cutplane/problem";
import { isLetter, STAR } from "./characters.ts";
import { NO_TOKEN, type Scanner } from "./scanner.ts";

/** The format that a file's name says, after any container's ending, or null. */
export function formatOfName(name: string): Format | null {
  const ending = /\.(\w+)(?:\.(?:gz|bz2|xz|zstd?))?$/i.exec(name)?.[1].toLowerCase();
  return FORMATS.find((format) => format === ending) ?? (ending === "pb" ? "opb" : ending === "knf" ? "cnf" : null);
}

const SAMPLE_BYTES = 1 << 16;
const MPS_START = /^(NAME|ROWS|OBJSENSE?|OBJNAME)(\s[^;]*)?$/i;
const LP_START = /^(\\|((min|max)(imi[sz]e|imum)?|subject\s+to|such\s+that|st|s\.t\.)(\s+[^\s:]|$))/i;
const LP_ROWS = /^(subject\s+to|such\s+that|s\.t\.|st)\s*:?$/i;
const LP_HEADING = /^(subject\s*to|such\s+that|s\.?t\.?(\s|:|$)|(bounds?|binary|binaries|generals?|integers?|end)$)/i;
const LP_SOLVE_COMMENT = /^\/[*/]/;
/** No statement of OPB looks like this. */
const LP_SOLVE_DECLARATION = /;\n(int|bin|sec|sin|free)\s+\w[^<>=≤≥≠;]*;|;\nsos[12]?\n\w+ ?: ?\w+ ?:/i;
const DIMACS_LINE = /^(?:[-\d\s]|\bh\b)+(?:\bc\b.*)?$|^%/i;

/** Finds the format from the content. */
export class Detector {
  private readonly scanner: Scanner;
  /** OPB lines can start with a c too. Once one has been skipped as a comment, only DIMACS is left. */
  private isDimacs = false;

  constructor(scanner: Scanner) {
    this.scanner = scanner;
  }

  /** Returns null if the window has only comments. It has then skipped them, and needs the next window. */
  detect(): Format | null {
    const scanner = this.scanner;
    if (scanner.next() === NO_TOKEN && !scanner.isLast) return null;
    let lines = this.sample();
    if (lines.every(isComment) && !lines.some(isOpbStatement) && scanner.end > scanner.position + SAMPLE_BYTES) {
      let first = scanner.next();
      for (; first === STAR || isLetter(first, "c"); first = scanner.next()) {
        if (first !== STAR && !this.isDimacs && this.sample().some(isOpbStatement)) return "opb";
        this.isDimacs ||= first !== STAR;
        scanner.skipLine();
      }
      if (first === NO_TOKEN && !scanner.isLast) return null;
      lines = this.sample();
    }
    return this.formatOf(lines);
  }

  /** The next lines that are not blank. One that the sample cuts short is left out, unless it is long. */
  private sample(): string[] {
    const scanner = this.scanner;
    const end = Math.min(scanner.end, scanner.position + SAMPLE_BYTES);
    const lines = scanner
      .text(scanner.position, end)
      .replace(/[\u2010-\u2014\u2212]/g, "-")
      .split(/[\r\n]/);
    if (end < scanner.end && lines.length > 1 && lines[lines.length - 1].length < 100) lines.pop();
    return lines.map((line) => line.replace(/[\p{Cc}\p{Cf}]/gu, " ").trim()).filter((line) => line !== "");
  }

  private formatOf(lines: readonly string[]): Format {
    const content = lines.filter((line) => !isComment(line));
    const first = content[0] ?? "";
    if (/^p\s+(w?c|k)nf/i.test(first)) return /^p\s+w/i.test(first) ? "wcnf" : "cnf";
    if (content.length === 0) {
      return this.isDimacs || (/^c/i.test(lines[0] ?? "") && !lines.some(isOpbStatement)) ? "wcnf" : "opb";
    }
    if (this.isDimacs || content.slice(0, 50).every((line) => DIMACS_LINE.test(line)))
      return this.withoutHeader(content);
    if (MPS_START.test(first)) return "mps";
    const statements = lines.filter((line) => !line.startsWith("*")).join("\n");
    if (LP_SOLVE_COMMENT.test(first) || LP_SOLVE_DECLARATION.test(statements)) return "lp";
    return LP_START.test(first) || content.some((line) => LP_ROWS.test(line)) ? "lp" : "opb";
  }

  private withoutHeader(content: readonly string[]): Format {
    if (content.some((line) => /\bh\b/i.test(line))) return "wcnf";
    if (content.some((line) => line.startsWith("-"))) return "cnf";
    this.scanner.warn(this.scanner.line, "there is no header, so this is read as WCNF; if it is CNF, give the format");
    return "wcnf";
  }
}

/** Whether an LP file is in lp_solve's dialect: it starts with one of its comments, or a semicolon ends its objective. */
export function isLpSolve(scanner: Scanner): boolean {
  const text = scanner.text(scanner.position, scanner.end).trim();
  if (LP_SOLVE_COMMENT.test(text)) return true;
  // In CPLEX LP a semicolon can be part of a name, or of a comment.
  const semicolon = text.indexOf(";");
  if (semicolon < 0 || /^[^/]*\bend$/i.test(text.slice(text.lastIndexOf("\n") + 1))) return false;
  const objective = text.slice(0, semicolon).replace(/\/\*.*?(\*\/|$)|\/\/[^\r\n]*/gs, " ");
  if (/[<>=\\]/.test(objective) || LP_START.test(objective)) return false;
  return !objective.split(/[\r\n]/).some((line) => LP_HEADING.test(line.trim()));
}

/** In OPB and MPS, or in DIMACS. */
function isComment(line: string): boolean {
  return /^[*c]/i.test(line);
}

/** For a line that starts with a c: whether it is a constraint, or the start of a long one. */
function isOpbStatement(line: string): boolean {
  return /^c/i.test(line) && (/[<>=≤≥≠][\s+-]*\d+\s*;$/.test(line.slice(-200)) || /^c\w+:\s*[-+]?\d/i.test(line));
}
