// Csmith's programs, unchanged and with its own headers. A function is added that runs one and returns its checksum.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { IncludedFile, Source } from "../../src/frontend/source.js";
import type { CallData } from "../../src/ir/interpreter.js";
import { withWorkspace } from "../../src/tools/workspace.js";
import { FLAGS, SANITIZERS } from "../c/gcc.js";
import type { FuzzedLanguage, Question } from "../language.js";
import { sketchOf } from "./sketch-of.js";

const HEADERS = ["csmith.h", "random_inc.h", "platform_generic.h", "safe_math.h"];
const TOP = "uint32_t checksum(void) { main(); return crc32_context ^ 0xFFFFFFFF; }\n";

/** Work is counted in gcc's basic blocks, so that the same programs are passed over on every machine. */
const MOST_BLOCKS = 500_000;
const TOO_LONG = 9;
const COUNTER = `void __sanitizer_cov_trace_pc(void) {
  static long blocks;
  if (++blocks > ${MOST_BLOCKS}) __builtin__exit(${TOO_LONG});
}`;

/** Csmith points into packed structs. Shrinking may drop the loop that fills an array, which cstep starts at 0. */
const STRICT = [...SANITIZERS, "-fno-sanitize=alignment", "-ftrivial-auto-var-init=zero"];

function runCsmith(seed: number, options: readonly string[]): string {
  // It leaves a file in the folder that it runs in.
  const cwd = mkdtempSync(join(tmpdir(), "csmith-"));
  try {
    const args = ["--seed", String(seed), "--no-argc", "--concise", ...options];
    return execFileSync("csmith", args, { cwd, encoding: "utf8", maxBuffer: Infinity });
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

function headers(): IncludedFile[] {
  const folder = process.env.CSMITH_INCLUDE ?? "/usr/include/csmith";
  return HEADERS.map((name) => ({ name, content: readFileSync(join(folder, name), "utf8") }));
}

function sourceOf(text: string): Source {
  return { file: "csmith.c", text: text + TOP, language: "c", top: "checksum", includes: headers() };
}

/** The checksum that the program's own `main` prints. */
function checksumOf({ text }: Question, flags: readonly string[]): Promise<CallData[] | undefined> {
  const files = [...headers(), { name: "program.c", content: text }, { name: "counter.c", content: COUNTER }];
  return withWorkspace(files, async (cwd) => {
    const gcc = (...args: string[]): unknown => execFileSync("gcc", [...FLAGS, ...args], { cwd, stdio: "pipe" });
    gcc("-c", "counter.c");
    gcc(...flags, "-fsanitize-coverage=trace-pc", "program.c", "counter.o", "-o", "program", "-lm");
    const { status, stdout, stderr } = spawnSync(join(cwd, "program"), { encoding: "utf8" });
    if (status === TOO_LONG) return undefined;
    const digits = /^checksum = (\w+)$/m.exec(stdout)?.[1];
    if (status !== 0 || digits === undefined) throw new Error(`gcc's build gave no checksum\n${stderr}`);
    return [{ values: [BigInt(`0x${digits}`)], arrays: [] }];
  });
}

function csmith(options: readonly string[]): FuzzedLanguage {
  const oracleWith =
    (flags: readonly string[]): FuzzedLanguage["oracle"] =>
    async (questions) => {
      const answers = [];
      for (const question of questions) answers.push(await checksumOf(question, flags));
      return answers;
    };
  return {
    generate: (seed) => sketchOf(runCsmith(seed, options)),
    sourceOf,
    oracle: oracleWith([]),
    sanitizedOracle: oracleWith(STRICT),
    isForeign: true,
  };
}

export const CSMITH_LANGUAGES: Readonly<Record<string, FuzzedLanguage>> = {
  csmith: csmith([]),
  "csmith-small": csmith(["--max-funcs", "3", "--max-block-depth", "3", "--max-array-len-per-dim", "4"]),
};
