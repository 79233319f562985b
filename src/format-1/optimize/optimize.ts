import type { Behavior } from "../../ir/behavior.js";
import { tidy } from "../../ir/tidy.js";
import { validateBehavior } from "../../ir/validate.js";
import { passesNamed, type PassName } from "./names.js";
import type { CanPerform, Pass } from "./pass.js";
import { simplifyAlgebra } from "./passes/algebra.js";
import { shareSubexpressions } from "./passes/common-subexpressions.js";
import { propagateConstants } from "./passes/constants.js";
import { propagateCopies } from "./passes/copy-propagation.js";
import { removeDeadCode } from "./passes/dead-code.js";
import { narrowToDemand } from "./passes/demanded-bits.js";
import { shareExclusive } from "./passes/exclusive-sharing.js";
import { flatten } from "./passes/flatten.js";
import { convertBranches } from "./passes/if-conversion.js";
import { threadJumps } from "./passes/jump-threading.js";
import { wireKnownBits } from "./passes/known-bits.js";
import { legalize } from "./passes/legalize.js";
import { rotateLoops } from "./passes/loop-rotation.js";
import { narrowToRanges } from "./passes/ranges.js";
import { splitArrays } from "./passes/scalar-arrays.js";
import { reduceStrength } from "./passes/strength-reduction.js";
import { balanceTrees } from "./passes/tree-balancing.js";

export interface OptimizeOptions {
  /** Names from `PASSES`, or "all". */
  readonly disabled?: readonly string[];
  /** By default the library has every kind. */
  readonly canPerform?: CanPerform;
  /** Whether calls are to overlap, for which a call must be one block. */
  readonly callsOverlap?: boolean;
}

const IMPLEMENTATIONS: Readonly<Record<PassName, Pass>> = {
  constants: propagateConstants,
  algebra: simplifyAlgebra,
  "scalar-arrays": splitArrays,
  "common-subexpressions": shareSubexpressions,
  "dead-code": removeDeadCode,
  "tree-balancing": balanceTrees,
  "loop-rotation": rotateLoops,
  "copy-propagation": propagateCopies,
  "if-conversion": convertBranches,
  "jump-threading": threadJumps,
  "strength-reduction": reduceStrength,
  "exclusive-sharing": shareExclusive,
  "known-bits": wireKnownBits,
  ranges: narrowToRanges,
  "demanded-bits": narrowToDemand,
};

const ORDER: readonly (PassName | "flatten")[] = [
  // Clear away what the source's style left.
  "scalar-arrays",
  "loop-rotation",
  "constants",
  // Pipelining needs this, so it cannot be disabled.
  "flatten",
  "scalar-arrays",
  "algebra",
  "common-subexpressions",
  "dead-code",
  "copy-propagation",
  // Chains are balanced while their links are equally wide, and ranges are taken while branches still bound them.
  "tree-balancing",
  "known-bits",
  "ranges",
  "strength-reduction",
  // Branches are judged by what they cost after that.
  "if-conversion",
  "jump-threading",
  "algebra",
  "common-subexpressions",
  "exclusive-sharing",
  "tree-balancing",
  // Fit what the passes above made.
  "constants",
  "ranges",
  "demanded-bits",
  "algebra",
  "strength-reduction",
  "common-subexpressions",
  "dead-code",
];

/** Gates and multiplexers, which every library can build. */
const ALWAYS_AVAILABLE = new Set(["select", "and", "or", "xor", "not"]);

/** A behaviour with the same ports and results that makes better hardware. */
export function optimize(
  behavior: Behavior,
  { disabled = [], canPerform, callsOverlap = false }: OptimizeOptions = {},
): Behavior {
  const skipped = passesNamed(disabled);
  const can: CanPerform = (kind) => ALWAYS_AVAILABLE.has(kind) || (canPerform?.(kind) ?? true);
  const passes = { ...IMPLEMENTATIONS, flatten: (current: Behavior): Behavior => flatten(current, callsOverlap) };
  const improved = ORDER.filter((name) => !skipped.has(name)).reduce(
    (current, name) => passes[name](current, can),
    behavior,
  );
  const legal = legalize(improved, can);
  // Any pass may settle a branch and so cut blocks off.
  const result = legal === behavior ? behavior : tidy(legal);
  validateBehavior(result);
  return result;
}
