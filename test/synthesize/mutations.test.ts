import { expect, it } from "vitest";
import type { Language } from "../../src/frontend/source.js";
import { parseLibrary } from "../../src/library/parse.js";
import { range } from "../../src/support/collections.js";
import { CstepError } from "../../src/support/errors.js";
import { Random } from "../../src/support/random.js";
import { exportGraph } from "../../src/synthesize/graph.js";
import { schedule, synthesize } from "../../src/synthesize/synthesize.js";
import { fixture } from "../api/client.js";

const ROUNDS = Number(process.env.CSTEP_MUTATIONS ?? 50);
const NUMBERS = ["0", "1", "2", "-1", "0.5", "63", "1000", "1e-9", "1e300", "4294967296"];
const MARKS = [...'{}[]()<>"\\#;,:=*-\0', "/*", "null"];

/** Most changes swap like for like, so that many mutants get past the parser. */
function mutate(text: string, random: Random) {
  const pieces: string[] = text.match(/"[^"\n]*"|\w+|\s+|[^]/g) ?? [];
  const at = random.pick(range(pieces.length).filter((index) => pieces[index].trim() !== ""));
  const classOf = (piece: string) =>
    piece
      .replace(/^"[su]\d+"$/, "@")
      .replace(/^\d/, "0")[0]
      .replace(/[a-z_]/i, "a");
  const alike =
    classOf(pieces[at]) === "0" ? NUMBERS : pieces.filter((piece) => classOf(piece) === classOf(pieces[at]));
  const lines = text.split("\n");
  return random.pick([
    ...range(5).map(() => () => pieces.with(at, random.pick(alike)).join("")),
    () => pieces.with(at, random.pick(["", ...MARKS])).join(""),
    () => lines.toSpliced(random.below(lines.length), 1).join("\n"),
    () => lines.toSpliced(random.below(lines.length), 0, random.pick(lines)).join("\n"),
    () => pieces.slice(0, at).join(""),
  ])();
}

/** A short search meets the same inputs as a long one. */
const QUICK = { verify: false, binderEffort: 0.02 };

const source = (language: Language, text: string) => ({ file: `mutant.${language}`, language, text });

const building = (language: Language) => async (text: string) => {
  await schedule(source(language, text));
  await synthesize(source(language, text), QUICK);
};

const withLibrary = (text: string) =>
  synthesize(source("c", "short f(short a, short b) { return a * b + a; }"), {
    library: parseLibrary(text, "mutant.json"),
    ...QUICK,
  });

const TABLE = "char f(unsigned char i, char v) { static char t[8]; t[i & 7] += v; return i > 3 ? t[i >> 5] : v / 3; }";
const printed = await Promise.all([TABLE, fixture("gcd.c")].map((text) => exportGraph(source("c", text))));

it.each([
  ["C", [TABLE, fixture("biquad.c"), fixture("gcd.c")], building("c")],
  ["VHDL", [fixture("isqrt.vhd"), fixture("moving_average.vhd")], building("vhdl")],
  ["DOT", [fixture("comb.dot")], building("dot")],
  ["JSON graph", [fixture("peak.json"), ...printed.map(({ text }) => text)], building("json")],
  [
    "library",
    ["libraries/two-speeds.json", "libraries/pipelined.json", "../libraries/osu018.json"].map(fixture),
    withLibrary,
  ],
])(
  "a mutated %s file gives a result or a refusal",
  async (_, samples, use) => {
    const faults: string[] = [];
    let results = 0;
    for (const seed of range(ROUNDS)) {
      const random = new Random(seed);
      const text = mutate(random.pick(samples), random);
      try {
        await use(text);
        results++;
      } catch (error) {
        const refused = error instanceof CstepError && ["input", "infeasible"].includes(error.kind);
        if (!refused) faults.push(`seed ${seed}: ${error instanceof Error ? error.stack : ""}\n${text}`);
      }
    }
    expect(faults).toEqual([]);
    expect(results).toBeGreaterThan(ROUNDS / 20);
    expect(results).toBeLessThan(ROUNDS);
  },
  ROUNDS * 1000,
);
