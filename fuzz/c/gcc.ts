// gcc as the oracle for what a C function computes.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import type { Memory } from "../../src/ir/behavior.js";
import type { CallData } from "../../src/ir/interpreter.js";
import { maxOf, range } from "../../src/support/collections.js";
import { withWorkspace } from "../../src/tools/workspace.js";
import { externalsOf } from "../../src/verify/values.js";
import type { Question } from "../language.js";

export const FLAGS = ["-fwrapv", "-fsigned-char", "-fno-strict-aliasing", "-w", "-Wno-implicit-int", "-pipe"];
export const SANITIZERS = ["-fsanitize=undefined,address", "-fno-sanitize-recover=all"];

/** Elements beyond the length that cstep took a pointer to have. If that is too short, the results differ. */
const SPARE = 32;

/** A program may print too, so results are marked. */
const PRELUDE = `#include <stdint.h>
static unsigned long long oracle_read(void) { unsigned long long value; __builtin_scanf("%llu", &value); return value; }
#define ORACLE_SHOW(value) __builtin_printf((value) < 0 ? "<<%lld>>" : "<<%llu>>", (long long)(value))`;

interface Parameter {
  readonly name: string;
  readonly declaration: string;
  readonly isPointer: boolean;
  readonly isArray: boolean;
}

/** As the source itself declares them, so that a wrong port type cannot hide. */
function parametersOf({ text, behavior }: Question): Parameter[] {
  const list = new RegExp(`\\b${behavior.name}\\s*\\(([^)]*)\\)\\s*{`).exec(text)?.[1] ?? "";
  return list
    .split(",")
    .filter((parameter) => !["", "void"].includes(parameter.trim()))
    .map((parameter) => ({
      name: /(\w+)\s*(\[.*)?$/.exec(parameter.trim())?.[1] ?? "",
      declaration: parameter.replace(/\bconst\b|\*/g, " ").replace(/\bvoid\b/, "uint8_t"),
      isPointer: parameter.includes("*"),
      isArray: parameter.includes("["),
    }));
}

function driver(question: Question): string {
  const { behavior, calls } = question;
  const [parameters, memories] = [parametersOf(question), externalsOf(behavior)];
  /** The port `p.x` is `p[element].x`. */
  const placeOf = (port: string, element = "0"): string =>
    port.replace(/^\w+/, (name) => {
      const parameter = parameters.find((own) => own.name === name);
      return parameter?.isPointer || parameter?.isArray ? `${name}[${element}]` : name;
    });
  const forEachWord = ({ name, type, size }: Memory, action: (word: string) => string): string => {
    const word = `typedef ${type.signed ? "" : "u"}int${type.width}_t oracle_word __attribute__((aligned(1)));`;
    const each = `(sizeof ${placeOf(name)} / sizeof(oracle_word))`;
    const place = `((oracle_word *)&${placeOf(name, `oracle_at / ${each}`)})[oracle_at % ${each}]`;
    return `for (int oracle_at = 0; oracle_at < ${size}; oracle_at++) { ${word} ${action(place)} }`;
  };
  const length = maxOf(memories, ({ size }) => size) + SPARE;
  const read = (place: string): string => `${place} = oracle_read();`;
  const show = (place: string): string => `ORACLE_SHOW(${place});`;
  const returns = behavior.outputs.some(({ name }) => /^return\b/.test(name));
  const call = `${behavior.name === "main" ? "source_main" : behavior.name}(${parameters.map(({ name }) => name).join(", ")})`;
  return [
    `for (int oracle_call = 0; oracle_call < ${calls.length}; oracle_call++) {`,
    ...parameters.map(({ declaration, isPointer }) => `static ${declaration}${isPointer ? `[${length}]` : ""};`),
    ...behavior.inputs.map(({ name }) => read(placeOf(name))),
    ...memories.map((memory) => forEachWord(memory, read)),
    `${returns ? "__auto_type oracle_result =" : ""} ${call};`,
    ...behavior.outputs.map(({ name }) => show(placeOf(name).replace(/^return\b/, "oracle_result"))),
    ...memories.map((memory) => forEachWord(memory, show)),
    "}",
  ].join("\n");
}

/** The main files of all programs with their driver, then all second files, and so on. */
function unitsOf(questions: readonly Question[]): string[] {
  const main = ["int main(void) {", ...questions.map(driver), "}"];
  const first = [PRELUDE, "#define main source_main", ...questions.map(({ text }) => text), "#undef main", ...main];
  const others = range(maxOf(questions, ({ sources = [] }) => sources.length)).map((at) =>
    questions.map(({ sources = [] }) => sources.at(at)?.content ?? ""),
  );
  return [first, ...others].map((texts) => texts.join("\n"));
}

/** The programs are compiled together, which is much quicker, so they must share no name at file scope. */
export function runInGcc(questions: readonly Question[], flags: readonly string[] = []): Promise<CallData[][]> {
  const inputs = questions.flatMap(({ calls }) => calls.flatMap(({ values, arrays }) => [values, ...arrays].flat()));
  const input = inputs.map((value) => BigInt.asUintN(64, value)).join(" ");
  const files = unitsOf(questions).map((content, at) => ({ name: `unit${at}.c`, content }));
  return withWorkspace(files, async (folder) => {
    const paths = files.map(({ name }) => name);
    execFileSync("gcc", [...FLAGS, ...flags, ...paths, "-o", "oracle", "-lm"], { cwd: folder, stdio: "pipe" });
    const options = { input, encoding: "utf8", stdio: "pipe", timeout: 20_000, maxBuffer: Infinity } as const;
    const output = execFileSync(join(folder, "oracle"), options);
    const words = [...output.matchAll(/<<(-?\d+)>>/g)].map(([, digits]) => BigInt(digits));
    let taken = 0;
    const take = (count: number): bigint[] => words.slice(taken, (taken += count));
    return questions.map(({ behavior, calls }) =>
      calls.map(() => ({
        values: take(behavior.outputs.length),
        arrays: externalsOf(behavior).map(({ size }) => take(size)),
      })),
    );
  });
}
