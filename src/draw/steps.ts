// The axis of steps that the schedule chart and the lifetimes share: the blocks one after another, a state each step.
import { sumOf } from "../support/collections.js";
import { countOf } from "../support/words.js";
import { foldMarks, type Run, runsOf, stateNumbering } from "./folds.js";
import type { DrawnBlock, Foldable, Named } from "./inputs.js";
import { type Attributes, omission } from "./svg.js";

const MOST_STEPS = 5000;

/** Its `step` is as the schedule counts. Blocks that exclude each other may share these numbers. */
export interface Step extends Run {
  readonly opensBlock: boolean;
  readonly title: string;
  readonly marks: Attributes;
}

export interface StepAxis {
  readonly steps: readonly Step[];
  /** An index into `steps`, or past its end for a step that is left out. */
  positionOf(block: number, step: number): number;
  readonly notes: readonly string[];
}

export function blockLabel({ name, title, ii }: DrawnBlock): string {
  return `${title ?? name}${ii ? `, ii=${ii}` : ""}`;
}

export function foldSummary({ states, operations }: Run): string {
  return `${countOf(states, "step")}, ${countOf(operations.length, "operation")}`;
}

export function stepAxis(schedule: Foldable, states: readonly Named[] = []): StepAxis {
  const { blocks } = schedule;
  const runs = runsOf(schedule);
  const steps = runs.slice(0, MOST_STEPS).map((run, at): Step => {
    const { block, step, fold, first } = run;
    if (fold) {
      const title = `${fold.title}, folded: ${foldSummary(run)}`;
      return { ...run, opensBlock: true, title, marks: foldMarks(fold, run.operations) };
    }
    const state = states.at(first)?.name;
    return {
      ...run,
      opensBlock: step === blocks[block].start || runs[at - 1].fold !== undefined,
      title: `step ${step} of ${blockLabel(blocks[block])}${state === undefined ? "" : `, state ${state}`}`,
      marks: { "data-step": step, "data-block": block, "data-state": state },
    };
  });
  const positions = runs.flatMap((run, at) => new Array<number>(run.states).fill(at));
  const numberOf = stateNumbering(blocks);
  return {
    steps,
    positionOf: (block, step) => positions[numberOf(block, step)] ?? runs.length,
    notes: omission(
      sumOf(steps, (step) => step.states),
      positions.length,
      "steps",
    ),
  };
}
