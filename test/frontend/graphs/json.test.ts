import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { JSON_SCHEMAS } from "../../../scripts/json-schemas.js";
import { printGraph } from "../../../src/frontend/json/print.js";
import { loadBehavior } from "../../../src/synthesize/load.js";
import type { Behavior } from "../../../src/ir/behavior.js";
import { dataflowOf } from "../../../src/ir/extract-dataflow.js";
import { packagePath } from "../../../src/support/package-path.js";
import { fixture } from "../../api/client.js";
import { compile, run } from "../compile.js";
import { PROGRAMS } from "../programs.js";
import { dot, json, refusalOf } from "./support.js";

/** Printing fills in the ids that reports would give, and changes nothing else. */
function withIds(behavior: Behavior) {
  const { regions } = dataflowOf(behavior);
  const blocks = behavior.blocks.map((block, at) => ({
    ...block,
    nodes: block.nodes.map((node, index) => ({
      ...node,
      id: regions[at].operations.find((operation) => operation.node === index)?.id,
    })),
  }));
  return { ...behavior, blocks };
}

const HINTED = `uint64_t f(uint8_t n, int16_t words[40]) {
  static uint64_t big = 0xFFFFFFFFFFFFFFFEu;
  #pragma tripcount 9
  while (n--) if (__builtin_expect(n > 2, 1)) words[n & 31] += big++;
  return big;
}`;

it.each([...Object.entries(PROGRAMS), ["hints and wide values", HINTED]])("round-trips %s", async (_, program) => {
  const behavior = await compile(`#include <stdint.h>\n${program}`);
  expect(await loadBehavior(json(printGraph(behavior)))).toEqual(withIds(behavior));
});

it("round-trips a DOT graph with awkward names", async () => {
  const behavior = await loadBehavior(dot('digraph { node [label=add] "a\\"" -> const -> __proto__ -> 1 }'));
  expect(await loadBehavior(json(printGraph(behavior)))).toEqual(behavior);
});

it("round-trips the mark of a return address", async () => {
  const behavior = await loadBehavior(json(fixture("peak.json").replace("-2048", '-2048, "isReturnAddress": true')));
  expect(behavior.variables.map(({ isReturnAddress }) => isReturnAddress)).toEqual([true, undefined]);
  expect((await loadBehavior(json(printGraph(behavior)))).variables).toEqual(behavior.variables);
});

it("reads the short form, with variables as operands", async () => {
  const peak = await loadBehavior(json(`\uFEFF// saved by hand\r\n${fixture("peak.json")}`));
  expect(run(peak, [-7n], [5n], [2n]).flat()).toEqual([-7n, 5n, 5n]);
  expect(dataflowOf(peak).regions[0].operations).toMatchObject([{ id: "above", location: { line: 12 } }]);
});

it.each([
  ['"version": 1', '"version": 2', "3:14 graph.version must be 1"],
  ['"name": "peak"', '"name": "peak", "name": "p"', "4:19 the graph repeats the key 'name'"],
  ['"name": "peak"', "'name': 1", "4:3 the graph is not valid JSON: strings need straight double quotes"],
  ["-2048", "NaN", "is not valid JSON: unexpected 'NaN'"],
  ['"inputs"', '"modules"', "this is a library, not a design"],
  ['"inputs"', '"inpts"', "5:3 graph has an unknown key 'inpts'; did you mean 'inputs'?"],
  ['"s12"', '"s9999"', "graph.inputs[0].type is wider than the limit"],
  ["-2048", "-2049", "graph.variables[0].initial does not fit in s12"],
  ["-2048", "9007199254740993", "beyond 2^53, write it as a string"],
  ['"gt"', '"greater"', "nodes[0].kind must be one of const, read"],
  ['"gt"', '"add"', "11:17 graph.blocks[0].nodes[0].type is missing"],
  ['["sample", "highest"]', '["sample"]', "11:17 graph.blocks[0].nodes[0] has 1 operands, not 2"],
  ['["sample", ', '["sampel", ', "nor a variable: 'sampel'; did you mean 'sample'?"],
  ['"condition": "above"', '"condition": "sample"', "has a condition that is not one unsigned bit"],
  ['"whenTrue": "keep"', '"whenTrue": "done"', "14:5 graph.blocks[1] cannot be reached"],
  ['"target": "done"', '"target": "gone"', "names no block: 'gone'"],
  ['"id": "keep"', '"id": "done"', "repeats the block 'done'"],
])("refuses %s changed to %s", async (old, changed, expected) => {
  expect(await refusalOf(json(fixture("peak.json").replace(old, changed)))).toContain(expected);
});

it.each(Object.entries(JSON_SCHEMAS))("has %s as `npm run schema` writes it", (path, schema) => {
  expect(JSON.parse(readFileSync(packagePath(path), "utf8"))).toEqual(schema);
});
