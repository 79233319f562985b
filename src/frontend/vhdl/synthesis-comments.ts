// Comments that speak to a synthesis tool, such as `-- pragma translate_off`.
import { type Diagnostic, diagnostic, type SourceLocation } from "../../support/errors.js";
import { didYouMean } from "../../support/suggest.js";

const ADDRESSED = /^(pragma|synthesis|synopsys|exemplar|cadence|ambit|altera|xilinx)(?:\s*:\s*|\s+)(\S.*)/;
const SWITCH = /^(?:translate|(?:rtl_)?synthesis)[_ ](off|on)\b/;
/** Without a word such as `pragma` before it, a comment must say nothing else. */
const BARE_SWITCH = /^(?:(?:translate|synthesis)_|rtl_synthesis[_ ])(off|on)$/;
/** Tells a directive from a sentence that begins with "Synthesis" or a vendor's name. */
const DIRECTIVE = /^([a-z]+_\w+|(attribute|keep|preserve|noprune|enum|template|resource|label|library|ramstyle)\b)/;
const COMMENT_OR_QUOTED = /--[^\r\n]*|\/\*[^]*?(?:\*\/|$)|"[^"\r\n]*"|'"'/g;

function wordsOf(comment: string): string {
  return comment
    .replace(/^--+|^\/\*|\*\/$/g, "")
    .replace(/\s+/g, " ")
    .trim();
}

/** Which way a comment turns synthesis, if it does. */
export function switchOf(comment: string): string | undefined {
  const words = wordsOf(comment).toLowerCase();
  return (SWITCH.exec(ADDRESSED.exec(words)?.[2] ?? "") ?? BARE_SWITCH.exec(words))?.[1];
}

/** The offset just after the first comment from `start` on that turns synthesis on. */
export function endOfSkipped(source: string, start: number): number | undefined {
  COMMENT_OR_QUOTED.lastIndex = start;
  for (let match = COMMENT_OR_QUOTED.exec(source); match; match = COMMENT_OR_QUOTED.exec(source))
    if (switchOf(match[0]) === "on") return match.index + match[0].length;
  return undefined;
}

/** `lastLine` is absent when nothing turns synthesis on again. */
export function skippedNote(location: SourceLocation, lastLine: number | undefined): Diagnostic {
  const extent = lastLine === undefined ? "the end of the file, as no translate_on follows" : `line ${lastLine}`;
  return diagnostic("translate-off", `translate_off: the text from here to ${extent} is not synthesized`, location);
}

/** The note for a comment that is a directive and has no effect. */
export function ignoredNote(comment: string, location: SourceLocation): Diagnostic | undefined {
  const words = wordsOf(comment);
  const ignored = (reason: string): Diagnostic =>
    diagnostic("ignored-pragma", `the comment '${words.slice(0, 80)}' is ignored${reason}`, location);
  if (switchOf(comment) === "on") return ignored(": no translate_off comes before it");
  const addressed = ADDRESSED.exec(words.toLowerCase());
  if (!addressed) return undefined;
  const [, prefix, directive] = addressed;
  const [first] = directive.split(" ");
  const hint = /o[fn]+$/.test(first) ? didYouMean(first, ["translate_off", "translate_on"]) : "";
  if (prefix !== "pragma" && !hint && !DIRECTIVE.test(directive)) return undefined;
  return ignored(hint || "; cstep obeys only translate_off and translate_on");
}
