// Wrote solutions.json.gz: `npx tsx test/format-1/make-solutions.ts FOLDER`, where FOLDER is a built checkout of
// release 0.1. Every source, solution and expected value comes from that checkout. The fixture never changes.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { fingerprint, SOLUTIONS_PATH } from "./saved.js";

const COUNT = 100;
const MOST_OPERATIONS = 45;

const inRelease = (path: string) => resolve(process.argv[2], path);
const cstep = await import(inRelease("dist/index.js"));
const { readDesign } = await import(inRelease("dist/synthesize/design.js"));
const { printGraph } = await import(inRelease("dist/frontend/json/print.js"));
const { languageOfFile } = await import(inRelease("dist/frontend/source.js"));
const { PASSES } = await import(inRelease("dist/optimize/names.js"));
const { Random } = await import(inRelease("dist/support/random.js"));
const { FUZZED_LANGUAGES } = await import(inRelease("fuzz/languages.ts"));
const { render } = await import(inRelease("fuzz/sketch.ts"));

const random = new Random(1);
const sourceOf = (file: string, text: string, more = {}) => ({ file, text, language: languageOfFile(file), ...more });

/** Pipelined loops, and what a later compiler reads differently on purpose. */
const WRITTEN = [
  sourceOf(
    "dot.c",
    "int dot(short a[8], short b[8]) {\n int s = 0;\n#pragma pipeline\n for (int i = 0; i < 8; i++) s += a[i] * b[i];\n return s;\n}",
  ),
  sourceOf(
    "clip.c",
    "void clip(char x[16], char top) {\n for (int i = 0; i < 16; i++) {\n#pragma HLS pipeline II=2\n if (x[i] > top) x[i] = top;\n }\n}",
  ),
  ...[
    "s += a[i] * a[i] + k;",
    "s ^= a[i] > k ? a[i] * k : a[i] + k;",
    "b[i] = a[i] * k + 3;",
    "for (int j = 0; j < 3; j++) s += (a[i] >> j) * k;",
    "if (a[i] & 1) b[i] = a[i] * k; else s++;",
    "b[i] = (a[i] * k) * (a[i] - k); s += i;",
  ].map((body, at) =>
    sourceOf(
      `loop${at}.c`,
      `short f(char a[8], short b[8], char k) {\n short s = 0;\n#pragma pipeline\n for (int i = 0; i < 8; i++) { ${body} }\n return s;\n}`,
    ),
  ),
  sourceOf(
    "order.c",
    "int order(int a) {\n#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__\n return a + 1;\n#else\n return a + 2;\n#endif\n}",
  ),
  sourceOf("port.c", "int port(int a[4]) {\n#pragma HLS interface axis port=a\n return a[0] - a[3];\n}"),
  sourceOf("calls.c", "short calls(short a, short b) {\n#pragma HLS pipeline II=1\n return a * b + a;\n}"),
  sourceOf(
    "gain.c",
    '#include "gain.h"\nword gain(word a) { static word last; return last = a > last ? a * GAIN : last - 1; }',
    {
      includes: [{ name: "inc/gain.h", content: "typedef short word;" }],
      includeFolders: ["inc"],
      defines: [{ name: "GAIN", value: "5" }],
    },
  ),
  sourceOf(
    "off.vhd",
    `entity off is port (a : in integer range 0 to 99; y : out integer range 0 to 255); end;
architecture rtl of off is begin
  process (a) variable v : integer range 0 to 255; begin
    v := a + 1;
    -- synthesis translate_off
    v := v + a;
    -- synthesis translate_on
    y <= v;
  end process;
end;`,
  ),
];

function randomDot(name: string) {
  const lines = Array.from({ length: 4 + random.below(10) }, (_, at) => [
    `n${at} [label=${random.pick(["add", "sub", "mul", "xor"])}]`,
    ...[0, 1].flatMap(() => (at > 0 && random.chance(0.6) ? `n${random.below(at)} -> n${at}` : [])),
  ]);
  return sourceOf(`${name}.dot`, `digraph {\n${lines.flat().join(";\n")}\n}\n`, { dataWidth: random.pick([6, 8, 12]) });
}

function* sources() {
  yield* WRITTEN;
  for (const file of readdirSync(inRelease("fixtures")).filter((name) => /\.(c|vhd|dot|json)$/.test(name)))
    yield sourceOf(file, readFileSync(inRelease(`fixtures/${file}`), "utf8"));
  for (let seed = 1; ; seed++) {
    const language = FUZZED_LANGUAGES[seed % 4 === 0 ? "vhdl" : "c"];
    yield language.sourceOf(render(language.generate(seed)));
    if (seed % 24 === 0) yield randomDot(`random${seed}`);
  }
}

function randomOptions({ operations, blocks }, isWritten: boolean) {
  const overlaps = !isWritten && random.chance(blocks.length === 1 ? 0.35 : 0.2);
  return {
    library: random.pick(cstep.BUILT_IN_LIBRARIES),
    verify: false,
    seed: 1 + random.below(100),
    scheduler: random.pick(["exact", "fast", "list", "random"]),
    binder: random.pick(["local-search", "left-edge", "random"]),
    ...(overlaps && { ii: random.pick(["min", 4]) }),
    ...(random.chance(0.3) && { disabledPasses: random.shuffled([...PASSES]).slice(0, 1 + random.below(5)) }),
    ...(random.chance(0.4) && operations.length > 0 && { units: [{ name: random.pick(operations).kind, limit: 1 }] }),
    ...(random.chance(0.3) && { chaining: random.pick(["none", "any"]) }),
    ...(random.chance(0.2) && !overlaps && { holdInputs: true }),
  };
}

const unlessRefused = (promise) =>
  promise.catch((error) => (error instanceof cstep.CstepError ? undefined : Promise.reject(error)));

async function solve(source) {
  const summary = await unlessRefused(cstep.describeDesign(source));
  if (!summary || summary.operations.length === 0 || summary.operations.length > MOST_OPERATIONS) return undefined;
  const options = randomOptions(summary, WRITTEN.includes(source));
  const built = async (given) => ({ given, report: await cstep.synthesize(source, given) });
  const made = (await unlessRefused(built(options))) ?? (await unlessRefused(built({ ...options, ii: undefined })));
  if (!made || made.report.operations.length > 2 * MOST_OPERATIONS) return undefined;
  let solved = { report: made.report, recipe: cstep.makeRecipe(source, made.given, made.report) };
  for (const [kind, chance] of [
    ["branch", 0.5],
    ["branch", 0.2],
    ["pin", 0.3],
  ] as const) {
    const candidates = solved.report.operations.filter((operation) => kind === "pin" || operation.kind === "select");
    if (candidates.length === 0 || !random.chance(chance)) continue;
    const edit = { kind, operation: random.pick(candidates).id };
    solved = (await unlessRefused(cstep.editSolution(solved.recipe, edit))) ?? solved;
  }
  return solved;
}

const libraries = {};
const solutions = [];
for (const source of sources()) {
  if (solutions.length === COUNT) break;
  const solved = await solve(source);
  if (!solved) continue;
  const { recipe, report } = solved;
  const { library, ...file } = JSON.parse(cstep.printSolutionFile(recipe));
  libraries[library.name] = library;
  const { behavior } = (await readDesign(source, recipe.options, recipe.library)).elaborate();
  const name = `${solutions.length + 1} ${source.file}`;
  solutions.push({
    name,
    file: { ...file, library: library.name },
    expected: fingerprint(report, printGraph(behavior)),
  });
}
writeFileSync(SOLUTIONS_PATH, gzipSync(JSON.stringify({ libraries, solutions }), { level: 9 }));
