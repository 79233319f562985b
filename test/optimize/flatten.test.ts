import { describe, expect, test } from "vitest";
import { loadBehavior } from "../../src/synthesize/load.js";
import { type Behavior, successorsOf } from "../../src/ir/behavior.js";
import { optimize } from "../../src/optimize/optimize.js";
import { range } from "../../src/support/collections.js";
import { cSource } from "../support/designs.js";
import { randomBehavior } from "./random-behavior.js";
import { resultsOf } from "./results.js";

/** For each marked loop, whether it is one block. */
const markedLoops = ({ blocks }: Behavior) =>
  blocks.flatMap(({ loop, exit }, at) => (loop?.pipeline ? [successorsOf(exit).includes(at)] : []));

const marked = (body: string) =>
  `int f(int8_t v[8], uint8_t n) { int s = 0;\n#pragma pipeline\nfor (int i = 0; i < (n & 7); i++) { ${body} } return s; }`;

describe.each([{ disabled: [] }, { disabled: ["all"] }])("with $disabled disabled", ({ disabled }) => {
  async function flattened(text: string, callsOverlap: boolean) {
    const behavior = await loadBehavior(cSource(text));
    const result = optimize(behavior, { disabled, callsOverlap });
    expect(resultsOf(result, 1)).toEqual(resultsOf(behavior, 1));
    return result;
  }

  test.each([
    ["a division and an early return", "if (a > b) return a / 3; s += b; return s;"],
    ["a switch that falls through", "switch (a & 3) { case 0: s++; case 1: s *= b; break; default: s = a; } return s;"],
    ["stores", "static int m[32]; if (a & 1) m[b & 31] = a; else if (b & 1) m[a & 31]++; return m[b & 31];"],
    ["nested loops", "for (int i = 0; i < 5; i++) for (int j = 0; j < i; j++) s += a * j + b; return s;"],
    [
      "a loop left early",
      "for (int i = 0; i < 20; i++) { if (a >> i & 1) continue; if (b >> i & 1) return i; s++; } return s;",
    ],
  ])("a call with %s becomes one block", async (_, body) => {
    expect((await flattened(`int f(int a, int b) { static int s; ${body} }`, true)).blocks).toHaveLength(1);
  });

  test.each([
    ["no constant bound", "while (a) { a >>= 1; s++; }"],
    ["too many trips", "for (int i = 0; i < 5000; i++) s += a * s;"],
  ])("a loop with %s stays", async (_, body) => {
    const { blocks } = await flattened(`int f(uint8_t a) { int s = 1; ${body} return s; }`, true);
    expect(blocks.length).toBeGreaterThan(1);
  });

  test.each([
    "if (v[i] < 0) v[i] = 0; else s += 100 / (v[i] + 1);",
    "if (v[i] & 1) continue; if (v[i] > 50) break; s += v[i];",
    "if (v[i] > 90) return -i; if (v[i] < -90) return s * 3; if (!v[i]) break; s += v[i];",
    "for (int j = 0; j < 3; j++) s += v[j] * i;",
  ])("a marked loop becomes one block: %s", async (body) => {
    expect(markedLoops(await flattened(marked(body), false))).toEqual([true]);
  });
});

test("random behaviours keep their results", () => {
  for (const seed of range(150)) {
    const plain = randomBehavior(seed);
    const behavior = { ...plain, blocks: plain.blocks.map((block) => ({ ...block, loop: { pipeline: 1 } })) };
    const result = optimize(behavior, { disabled: ["all"], callsOverlap: seed % 2 === 0 });
    expect(resultsOf(result, seed), `seed ${seed}`).toEqual(resultsOf(plain, seed));
  }
});
