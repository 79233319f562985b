// Runs sources as they stand. Each is an entity `fuzzed` with a rising clock `clk` and signed or unsigned ports.
import type { Port } from "../../src/ir/behavior.js";
import type { CallData } from "../../src/ir/interpreter.js";
import { wrap } from "../../src/ir/types.js";
import { GHDL } from "../../src/tools/ghdl.js";
import { runTool } from "../../src/tools/run-tool.js";
import { withWorkspace } from "../../src/tools/workspace.js";
import type { Question } from "../language.js";
import { SIMULATION_ONLY } from "./statements.js";

/** Prints one line for each call: "result", the question's number and the outputs in binary. */
function benchOf({ behavior: { inputs, outputs }, calls }: Question, index: number): string {
  const ports = [...inputs, ...outputs];
  const signal = ({ name, type }: Port): string =>
    `signal ${name} : ${type.signed ? "signed" : "unsigned"}(${type.width - 1} downto 0) := (others => '0');`;
  const drive = ({ name, type: { width } }: Port, value: bigint): string =>
    `${name} <= "${BigInt.asUintN(width, value).toString(2).padStart(width, "0")}";`;
  const print = `"result ${index}"${outputs.map(({ name }) => ` & " " & to_string(${name})`).join("")}`;
  const call = ({ values }: CallData): string =>
    `${inputs.map((port, at) => drive(port, values[at])).join(" ")}
    wait for 1 ns; clk <= '1'; wait for 1 ns; clk <= '0'; write(text, ${print}); writeline(output, text);`;
  return `bench_${index} : block signal clk : std_logic := '0'; ${ports.map(signal).join(" ")}
  begin
    subject : entity work.fuzzed_${index} port map (clk => clk${ports.map(({ name }) => `, ${name} => ${name}`).join("")});
    process variable text : line; begin ${calls.map(call).join("\n")} wait; end process;
  end block;`;
}

function synthesized(text: string): string {
  return text.replaceAll(new RegExp(`^.*${SIMULATION_ONLY}$`, "gm"), "");
}

export async function runInGhdl(questions: readonly Question[]): Promise<CallData[][]> {
  const content = `${questions.map(({ text }, index) => synthesized(text).replaceAll(/\bfuzzed/g, `fuzzed_${index}`)).join("\n")}
    library ieee; use ieee.std_logic_1164.all, ieee.numeric_std.all, std.textio.all;
    entity bench is end;
    architecture calls of bench is begin ${questions.map(benchOf).join("\n")} end;`;
  const output = await withWorkspace([{ name: "bench.vhd", content }], async (cwd) => {
    const ghdl = async (...args: string[]): Promise<string> => {
      const run = await runTool(GHDL, args, { cwd, timeoutSeconds: 300 });
      if (!run.succeeded) throw new Error(run.output.replaceAll(/^result .*\n/gm, "").slice(0, 2000));
      return run.output;
    };
    await ghdl("-a", "--std=08", "-fsynopsys", "bench.vhd");
    return ghdl("--elab-run", "--std=08", "-fsynopsys", "bench", "--ieee-asserts=disable");
  });
  const results = output
    .split("\n")
    .filter((line) => line.startsWith("result "))
    .map((line) => line.split(" ").slice(1));
  return questions.map(({ behavior }, index) =>
    results
      .filter(([question]) => Number(question) === index)
      .map(([, ...bits]) => ({
        values: behavior.outputs.map(({ type }, at) => wrap(BigInt(`0b${bits[at]}`), type)),
        arrays: [],
      })),
  );
}
