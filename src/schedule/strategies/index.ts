import { inputError } from "../../support/errors.js";
import { nearestOrAll } from "../../support/suggest.js";
import { type Strategy, heuristic } from "../strategy.js";

/** Each loads only when it is asked for. */
const STRATEGIES = new Map<string, () => Promise<Strategy>>([
  ["exact", async () => (await import("./exact.js")).exactSchedule],
  ["fast", async () => (await import("./fast.js")).fastSchedule],
  ["list", async () => heuristic((await import("./list.js")).listSchedule)],
  ["asap", async () => heuristic((await import("./asap.js")).asapSchedule)],
  ["alap", async () => heuristic((await import("./alap.js")).alapSchedule)],
  ["force-directed", async () => heuristic((await import("./force-directed.js")).forceDirectedSchedule)],
  ["path-based", async () => heuristic((await import("./path-based.js")).pathBasedSchedule)],
  ["power-levelling", async () => (await import("./power-levelling.js")).powerLevellingSchedule],
  ["inclusion", async () => (await import("./inclusion.js")).inclusionStrategy({})],
  ["register-inclusion", async () => (await import("./inclusion.js")).inclusionStrategy({ savesRegisters: true })],
  ["ilp", async () => (await import("./ilp.js")).ilpSchedule],
  ["random", async () => heuristic((await import("./random.js")).randomSchedule)],
]);

/** The first is the default. */
export const SCHEDULERS: readonly string[] = [...STRATEGIES.keys()];

/** These schedule in fuzzy time, and their reports give possible figures. */
export const INCLUSION_SCHEDULERS: readonly string[] = ["inclusion", "register-inclusion"];

export function loadStrategy(name: string = SCHEDULERS[0]): Promise<Strategy> {
  const load = STRATEGIES.get(name);
  if (load) return load();
  throw inputError("unknown-scheduler", `unknown scheduler '${name}'${nearestOrAll(name, SCHEDULERS)}`);
}
