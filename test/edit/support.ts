import { expect } from "vitest";
import type { Edit } from "../../src/edit/edit.js";
import type { Recipe, RecipeOptions } from "../../src/edit/recipe.js";
import { editSolution, type Revision } from "../../src/edit/revise.js";
import type { Source } from "../../src/frontend/source.js";
import type { Library } from "../../src/library/library.js";
import { CstepError } from "../../src/support/errors.js";
import type { SynthesisReport } from "../../src/synthesize/report.js";
import { synthesize } from "../../src/synthesize/synthesize.js";

export type Solved = Recipe & { report: SynthesisReport };

const QUICK = { verify: false, binderEffort: 0, scheduleWork: 20_000 };
export const IN_GHDL = { verify: true, simulators: ["ghdl"], calls: 12 } as const;

export const revised = ({ recipe, report }: Revision): Solved => ({ ...recipe, report });

export async function solve(source: Source, library: Library, given: RecipeOptions = {}) {
  const options = { ...QUICK, ...given };
  const report = await synthesize(source, { ...options, library });
  return revised({ recipe: { source, library, options, decisions: report.decisions }, report });
}

export const edited = async (parent: Solved, edit: Edit, options: RecipeOptions = {}) =>
  revised(await editSolution({ ...parent, options: { ...parent.options, ...options } }, edit));

export async function refusal(parent: Solved, edit: Edit) {
  const error = await edited(parent, edit).catch((thrown: unknown) => thrown);
  expect(error).toBeInstanceOf(CstepError);
  const [{ code, message }] = (error as CstepError).diagnostics;
  return `${code}: ${message}`;
}

export const starts = ({ report }: Solved) => Object.fromEntries(report.operations.map(({ id, start }) => [id, start]));

export const moduleOf = (name: string, kind: string, delay: number, area = 10) => ({
  name,
  operations: [kind],
  delay,
  area,
});

/** Each operation in the step given, on the module named like its kind, for one cycle. */
export const byHand = (
  clock: number,
  units: Record<string, number>,
  placed: [id: string, module: string, start: number][],
) => ({
  clock,
  margin: 0,
  units,
  blocks: [
    {
      steps: Math.max(...placed.map(([, , start]) => start)) + 1,
      operations: placed.map(([id, module, start]) => ({ id, module, start, cycles: 1, ready: start + 1 })),
    },
  ],
});
