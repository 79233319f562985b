// The longest path through a whole circuit, as amounts of features. Fitting turns these into delays.

import type { DelayFeature } from "../../library/timing-model.js";

import { leastBy } from "../../support/collections.js";
import type { GateLevel } from "../gates/gate-level.js";
import { holdsValue } from "../gates/graph.js";
import { inputsOf, isPort, type Price, tallying, timedCircuit } from "./gate-costs.js";
import { costsOf } from "./gate-delays.js";

/** Which path is longest depends on the prices, so this gives a function of them. */
export function staticFeatures(level: GateLevel): (price: Price) => Map<DelayFeature, number> {
  const timed = timedCircuit(level);
  const { gates, uses, sinks } = timed;
  const costsAt = costsOf(level, timed)(false);
  const inputs = gates.map(inputsOf);
  return (price) => {
    const costs = costsAt(price);
    const times = new Float64Array(gates.length).fill(-Infinity);
    const slowestInputs = new Int32Array(gates.length);
    gates.forEach((gate, at) => {
      if (uses[at] === 0 || isPort(timed, at)) return;
      if (holdsValue(gate)) return void (times[at] = costs.launch(at));
      for (const input of inputs[at]) {
        const time = times[input] + costs.through(at, input);
        if (time > times[at]) [times[at], slowestInputs[at]] = [time, input];
      }
    });

    const amounts = new Map<DelayFeature, number>();
    const end = leastBy(sinks, (sink) => -times[sink.gate] - costs.capture(sink));
    if (!end) return amounts;
    const counted = costsAt(tallying(amounts));
    counted.capture(end);
    let at = end.gate;
    for (; slowestInputs[at] > 0; at = slowestInputs[at]) counted.through(at, slowestInputs[at]);
    counted.launch(at);
    return amounts;
  };
}
