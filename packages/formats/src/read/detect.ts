import { FORMATS, type Format } from "../problem/store.ts";
import { isLetter, STAR } from "./characters.ts";
import { NO_TOKEN, type Scanner } from "./scanner.ts";

/** The format that a file's name says, after any container's ending, or null. */
export function formatOfName(name: string): Format | null {
  const ending = /\.(\w+)(?:\.(?:gz|bz2|xz|zstd?))?$/i.exec(name)?.[1].toLowerCase();
  return FORMATS.find((format) => format === ending) ?? (ending === "pb" ? "opb" : null);
}

const SAMPLE_BYTES = 1 << 17;
/** OPB and MPS share the first kind of comment. */
const COMMENT = /^(?:\*|c(?![\w\s[\]{}^-]*[:<>=≤≥≠].*(?:;|[<>=≤≥≠]\s*[-+−]?\d+)\s*$)(?:\s|$|\W))/i;

/**
 * Finds the format from the content. Returns null if the window holds only comments; it has then skipped them,
 * and should be called again on the next window.
 */
export function detectFormat(scanner: Scanner): Format | null {
  if (scanner.next() === NO_TOKEN) return scanner.isLast ? "opb" : null;
  const sampleEnd = Math.min(scanner.end, scanner.position + SAMPLE_BYTES);
  const lines = scanner
    .text(scanner.position, sampleEnd)
    .split(/[\r\n]+/)
    .map((line) => line.trim());
  const content = lines.filter((line) => line !== "" && !COMMENT.test(line.slice(0, 200)));
  const isWhole = scanner.isLast && sampleEnd === scanner.end;
  // The sample's last line may be cut short.
  if (content.length > 1 || (content.length === 1 && (isWhole || content[0].length > 200 || lines.length === 1))) {
    return formatOfContent(content, scanner);
  }
  if (isWhole) return lines[0].startsWith("*") ? "opb" : "wcnf";
  let first = scanner.next();
  for (
    ;
    first === STAR || (isLetter(first, "c") && COMMENT.test(scanner.restOfLine().slice(0, 200)));
    first = scanner.next()
  ) {
    scanner.skipLine();
  }
  if (first === NO_TOKEN && !scanner.isLast) return null;
  return formatOfContent([scanner.restOfLine()], scanner);
}

function formatOfContent(lines: readonly string[], scanner: Scanner): Format {
  const first = lines[0].slice(0, 4096);
  if (/^p\s+wcnf/i.test(first) || /^h\s+[-−]?\d[^<>=]*$/i.test(first) || /^h$/i.test(first)) return "wcnf";
  if (/^p\s+cnf/i.test(first)) return "cnf";
  if (/^(NAME|ROWS|OBJSENSE|OBJSENS|OBJNAME)(\s[^;]*)?$/i.test(first)) return "mps";
  if (
    first.startsWith("\\") ||
    /^((min|max)(imi[sz]e|imum)?|subject\s+to|such\s+that|st|s\.t\.)(\s+[^\s:]|$)/i.test(first)
  )
    return "lp";
  if (/^(min|max)\w*\s*:/i.test(first) && lines.some((line) => /^(subject\s+to|s\.t\.|st)\s*:?$/i.test(line)))
    return "lp";
  if (!lines.slice(0, 50).every((line) => /^(h\s|%)|^[-−\d\s]+$/i.test(line))) return "opb";
  if (lines.some((line) => /^h\s/i.test(line))) return "wcnf";
  if (lines.some((line) => /^[-−]/.test(line))) return "cnf";
  scanner.warn(
    scanner.line,
    "there is no header, so this is read as WCNF; if it is CNF, say so with the format option",
  );
  return "wcnf";
}
