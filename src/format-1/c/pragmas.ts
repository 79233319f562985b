import { inputError } from "../../support/errors.js";
import type { Hints } from "./ast.js";
import type { Token } from "./lexer.js";
import type { Parser } from "./parser.js";

/** Reads the pragmas at this point that `wanted` picks. Those that are not ours are ignored, as C requires. */
export function parsePragmas(parser: Parser, wanted: (token: Token) => boolean = () => true): Hints {
  let hints: Hints = {};
  while (parser.peek().kind === "pragma" && wanted(parser.peek())) hints = { ...hints, ...hintsOf(parser.next()) };
  return hints;
}

/** Pragmas in the HLS dialect stand at the top of the loop's body, not before the loop. */
export function isHlsPragma(token: Token): boolean {
  return token.kind === "pragma" && /^#hls\b/i.test(token.text);
}

function hintsOf({ text, location }: Token): Hints {
  const [name, ...words] = text
    .toLowerCase()
    .replace(/^#((gcc|hls|cstep) )?/, "")
    .replace(/ ?= ?/g, "=")
    .replace(/=\(/g, "=")
    .split(/[ ,()]+/)
    .filter((word, index) => word !== "" || index === 0);
  const malformed = (form: string): Error => inputError("bad-pragma", `expected '#pragma ${form}'`, location);
  const option = (key: string): string | undefined =>
    words.find((word) => word.startsWith(`${key}=`))?.slice(key.length + 1);
  const bare = words.length === 1 && !words[0].includes("=") ? words[0] : undefined;
  const count = (word: string | undefined, form: string): number => {
    if (word === undefined || !/^\d{1,15}[ul]*$/.test(word)) throw malformed(form);
    return parseInt(word, 10);
  };
  switch (name) {
    case "nounroll":
      return { unroll: 1 };
    case "unroll":
      if (words.length === 0 || bare === "full") return { unroll: "full" };
      return { unroll: Math.max(1, count(option("factor") ?? bare, "unroll [N]")) };
    case "tripcount":
    case "loop_tripcount": {
      const form = "tripcount N', or 'min=N max=N avg=N";
      const [least, most, mean] = [option("min"), option("max"), option("avg") ?? bare];
      if (mean !== undefined) return { trips: count(mean, form) };
      return { trips: Math.ceil((count(least ?? most, form) + count(most ?? least, form)) / 2) };
    }
    case "pipeline": {
      const interval = option("ii") ?? (bare === "rewind" ? undefined : bare) ?? "min";
      if (interval === "off") return {};
      return { pipeline: interval === "min" ? "min" : Math.max(1, count(interval, "pipeline [II=N]")) };
    }
    case "probability":
      if (!(Number(bare) >= 0 && Number(bare) <= 1)) throw malformed("probability P', with P like '0.9");
      return { probability: Number(bare) };
    default:
      return {};
  }
}
