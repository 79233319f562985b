// What the binding suites share: a scheduled design, and its binding carried to a netlist.
import { readFileSync } from "node:fs";
import { bind, type BindRequest } from "../src/bind/bind.js";
import { bindingProblemOf } from "../src/bind/lifetimes.js";
import type { BindingProblem, Bound } from "../src/bind/problem.js";
import { legalizeNames } from "../src/emit/names.js";
import { buildNetlist } from "../src/rtl/build-netlist.js";
import { withControlRegister } from "../src/rtl/control-register.js";
import type { Netlist } from "../src/rtl/netlist.js";
import { packagePath } from "../src/support/package-path.js";
import { buildDesign } from "../src/synthesize/build.js";
import type { SynthesisOptions } from "../src/synthesize/options.js";

export function fixtureText(name: string): string {
  return readFileSync(packagePath(`fixtures/${name}.c`), "utf8");
}

/** On a schedule that is known to have a binding without loops. */
export async function problemOf(text: string, options: SynthesisOptions): Promise<BindingProblem> {
  const source = { file: "design.c", text, language: "c" } as const;
  const { behavior, schedule, library } = await buildDesign(source, { ...options, binder: "left-edge" });
  return bindingProblemOf(behavior, schedule, library);
}

export function boundBy(problem: BindingProblem, request: BindRequest): Bound {
  const bound = bind(problem, request);
  if ("breakChains" in bound) throw new Error("the schedule forces a combinational loop");
  return bound;
}

export function netlistOf({ problem, binding }: Bound): Netlist {
  return legalizeNames(withControlRegister(buildNetlist(problem.behavior, problem, binding)));
}
