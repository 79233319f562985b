import { inputError } from "../support/errors.js";
import { Random } from "../support/random.js";
import { nearestOrAll } from "../support/suggest.js";
import type { BinderSettings, BindingProblem, Bound, ForcedLoop } from "./problem.js";
import { bindByEvolution } from "./strategies/evolutionary.js";
import { bindLeftEdge } from "./strategies/left-edge.js";
import { bindByLocalSearch } from "./strategies/local-search.js";
import { bindRandom } from "./strategies/random.js";
import { verifyBinding } from "./verify.js";

type Binder = (problem: BindingProblem, settings: BinderSettings, random: Random) => Bound | ForcedLoop;

const STRATEGIES: Readonly<Record<string, Binder>> = {
  "local-search": bindByLocalSearch,
  evolutionary: bindByEvolution,
  "left-edge": bindLeftEdge,
  random: (problem, _, random) => bindRandom(problem, random),
};

/** The first is the default. */
export const BINDERS: readonly string[] = Object.keys(STRATEGIES);

export const DEFAULT_SETTINGS: BinderSettings = {
  datapathWeight: 0.5,
  registerMultiplexerWeight: 1,
  effort: 1,
  movesOperations: true,
};

export interface BindRequest extends Partial<BinderSettings> {
  readonly binder?: string;
  readonly seed?: number;
}

function settingsOf({
  datapathWeight = DEFAULT_SETTINGS.datapathWeight,
  registerMultiplexerWeight = DEFAULT_SETTINGS.registerMultiplexerWeight,
  effort = DEFAULT_SETTINGS.effort,
  movesOperations = DEFAULT_SETTINGS.movesOperations,
}: BindRequest): BinderSettings {
  if (!(datapathWeight >= 0 && datapathWeight <= 1)) {
    throw inputError("invalid-weight", `the datapath's weight must be from 0 to 1, not ${datapathWeight}`);
  }
  if (!(effort >= 0 && effort < Infinity)) {
    throw inputError("invalid-effort", `the binder's effort must be a finite number from 0 up, not ${effort}`);
  }
  return { datapathWeight, registerMultiplexerWeight, effort, movesOperations };
}

export function bind(problem: BindingProblem, request: BindRequest = {}): Bound | ForcedLoop {
  const { binder = BINDERS[0], seed = 1 } = request;
  if (!BINDERS.includes(binder)) {
    throw inputError("unknown-binder", `unknown binder '${binder}'${nearestOrAll(binder, BINDERS)}`);
  }
  const result = STRATEGIES[binder](problem, settingsOf(request), new Random(seed));
  if (!("breakChains" in result)) verifyBinding(result.problem, result.binding);
  return result;
}
