import { loadBehavior } from "../src/synthesize/load.js";
import { CstepError } from "../src/support/errors.js";
import { Random } from "../src/support/random.js";
import type { SynthesisOptions } from "../src/synthesize/options.js";
import { randomCalls } from "./calls.js";
import { type Case, checkCase, type Depth, findingOf, type Verdict } from "./check.js";
import type { FuzzedLanguage } from "./language.js";
import { randomOptions } from "./options.js";
import { render, type Sketch } from "./sketch.js";

const CALLS = 16;

/** A program with its options, still in the form that can be shrunk. */
export interface Trial {
  readonly seed: number;
  readonly sketch: Sketch;
  readonly options: SynthesisOptions;
}

export interface Outcome {
  readonly trial: Trial;
  readonly subject: Case;
  readonly verdict: Verdict;
}

export class OracleError extends Error {}

export function drawTrial(language: FuzzedLanguage, seed: number): Trial {
  return { seed, sketch: language.generate(seed), options: language.isForeign ? {} : randomOptions(new Random(~seed)) };
}

/** Asks the oracle once about all the trials, and then checks them one by one. */
export async function* runTrials(
  language: FuzzedLanguage,
  trials: readonly Trial[],
  depth: Depth,
): AsyncGenerator<Outcome, void> {
  const loaded = [];
  for (const trial of trials) {
    const source = language.sourceOf(render(trial.sketch));
    const subject = { source, options: trial.options, calls: [], expected: [] };
    try {
      const behavior = await loadBehavior(source);
      const calls = randomCalls(behavior, language.isForeign ? 1 : CALLS, trial.seed);
      loaded.push({ trial, subject, text: source.text, sources: source.sources, behavior, calls });
    } catch (error) {
      const isRefusal = language.isForeign && error instanceof CstepError && error.kind === "input";
      const verdict: Verdict = isRefusal ? `refused as ${error.diagnostics[0].code}` : findingOf(error, "interpret");
      yield { trial, subject, verdict };
    }
  }
  if (loaded.length === 0) return;

  let answers;
  try {
    answers = await language.oracle(loaded);
  } catch (cause) {
    throw new OracleError(`the oracle failed on the programs from seed ${trials[0].seed} on`, { cause });
  }
  for (const [index, { trial, subject: bare, behavior, calls }] of loaded.entries()) {
    const expected = answers[index];
    const subject = { ...bare, calls, expected: expected ?? [] };
    yield { trial, subject, verdict: expected ? await checkCase(subject, depth, behavior) : "passed over" };
  }
}
