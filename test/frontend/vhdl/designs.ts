import { isDeepStrictEqual } from "node:util";
import { randomCalls, runInInterpreter } from "../../../fuzz/calls.js";
import { runInGhdl } from "../../../fuzz/vhdl/ghdl.js";
import { loadBehavior, loadDesign } from "../../../src/synthesize/load.js";
import type { Source } from "../../../src/frontend/source.js";
import { Interpreter } from "../../../src/ir/interpreter.js";
import { CstepError } from "../../../src/support/errors.js";

export const IEEE = "library ieee; use ieee.std_logic_1164.all, ieee.numeric_std.all;";

export const load = (text: string, options: Partial<Source> = {}) =>
  loadBehavior({ file: "design.vhd", text, language: "vhdl", ...options });

export async function errorOf(...args: Parameters<typeof load>) {
  try {
    await load(...args);
    return undefined;
  } catch (error) {
    if (error instanceof CstepError && error.kind === "input") return error.diagnostics[0];
    throw new Error(args[0].slice(0, 4000), { cause: error });
  }
}

/** The line and the message of each. */
export async function notesOf(text: string) {
  const design = await loadDesign({ file: "design.vhd", text, language: "vhdl" });
  return design.elaborate().notes.map(({ line, message }) => [line, message]);
}

/** The names of the designs for which the interpreter and GHDL, running the source, give different results. */
export async function disagreements(designs: Record<string, string>) {
  const questions = [];
  for (const [name, text] of Object.entries(designs)) {
    const behavior = await load(text);
    questions.push({ name, text, behavior, calls: randomCalls(behavior, 60) });
  }
  const answers = await runInGhdl(questions);
  return questions
    .filter(({ behavior, calls }, at) => !isDeepStrictEqual(runInInterpreter(behavior, calls), answers[at]))
    .map(({ name }) => name);
}

/** The outputs of each call in turn. */
export async function run(text: string, calls: number[][], options: Partial<Source> = {}) {
  const interpreter = new Interpreter(await load(text, options));
  return calls.map((values) =>
    interpreter.call({ values: values.map(BigInt), arrays: [] }, 10_000)?.values.map(Number),
  );
}

/** A clocked process with `body` on line 6. It suits the fuzzer's GHDL bench. */
export const clocked = (body: string, { local = "", shared = "", beside = "", before = "" } = {}) => `${before} ${IEEE}
entity fuzzed is port (clk : in std_logic; a : in unsigned(7 downto 0); b : in signed(7 downto 0);
  y : out signed(15 downto 0) := (others => '0')); end;
architecture test of fuzzed is ${shared} begin
process (clk) ${local} begin if rising_edge(clk) then
${body}
end if; end process; ${beside} end;`;
