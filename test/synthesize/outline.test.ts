import { expect, test } from "vitest";
import { describeDesign } from "../../src/synthesize/design.js";
import { blockHeadings, outlineLoops } from "../../src/synthesize/outline.js";
import { cSource } from "../support/designs.js";

test("the returns of a shared function make no loops, and hide none", async () => {
  const summary = await describeDesign(
    cSource(`__attribute__((noinline)) int mac(int a, int b) { return a * b + 1; }
      int f(int a, int n, int v[8]) {
        a = mac(a, a);
        for (int i = 0; i < n; i++) v[i] = mac(a, v[i]);
        return mac(a, 3);
      }`),
  );
  const headings = blockHeadings(summary);
  const loops = outlineLoops(summary.blocks);
  expect(loops.map(({ header }) => headings[header].location?.line)).toEqual([5]);
  const inside = summary.operations.filter(({ block }) => loops[0].blocks.includes(block)).map(({ kind }) => kind);
  expect(inside.sort()).toEqual(["add", "load", "lt", "store"]);
});
