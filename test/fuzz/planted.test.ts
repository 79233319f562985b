import { join } from "node:path";
import { afterEach, expect, it, vi } from "vitest";
import { c } from "../../fuzz/c/language.js";
import { runCampaign } from "../../fuzz/campaign.js";
import { checkCase } from "../../fuzz/check.js";
import { readRegression, writeRegression } from "../../fuzz/regression.js";
import { shrink } from "../../fuzz/shrink.js";
import * as emitter from "../../src/emit/hardware.js";
import * as frontend from "../../src/synthesize/load.js";
import { withWorkspace } from "../../src/tools/workspace.js";

afterEach(() => vi.restoreAllMocks());

async function firstFailure(depth) {
  for await (const { verdict, ...outcome } of runCampaign(c, { seed: 1, count: 25, depth })) {
    if (typeof verdict !== "string") return { ...outcome, verdict };
  }
  throw new Error("the planted fault was not found");
}

it("finds a front end that turns ^ into |, and shrinks the program into a test that passes after the repair", async () => {
  const { loadBehavior } = frontend;
  const spoiled = (node) => (node.kind === "xor" ? { ...node, kind: "or" } : node);
  vi.spyOn(frontend, "loadBehavior").mockImplementation(async (source) => {
    const behavior = await loadBehavior(source);
    return { ...behavior, blocks: behavior.blocks.map((block) => ({ ...block, nodes: block.nodes.map(spoiled) })) };
  });
  const failure = await firstFailure("interpret");
  const { subject, verdict } = await shrink(c, failure, 500);
  expect(verdict.signature).toBe("wrong after the front end");
  expect(subject.options).toEqual({});
  expect(subject.source.text.split("^")).toHaveLength(2);
  expect(subject.source.text.length).toBeLessThan(failure.subject.source.text.length / 3);

  const kept = await withWorkspace([], async (folder) => {
    await writeRegression(join(folder, "case.json"), subject, verdict.signature);
    return readRegression(join(folder, "case.json"));
  });
  expect(await checkCase(kept, "interpret")).toEqual(verdict);
  vi.restoreAllMocks();
  expect(await checkCase(kept, "interpret")).toBe("agreed");
});

it("finds hardware whose units have their operands swapped", async () => {
  const { emitHardware } = emitter;
  vi.spyOn(emitter, "emitHardware").mockImplementation((netlist) => {
    const swapped = (unit) => (unit.kinds.includes("sub") ? { ...unit, operands: unit.operands.toReversed() } : unit);
    return emitHardware({ ...netlist, units: netlist.units.map(swapped) });
  });
  expect((await firstFailure("simulate")).verdict).toMatchObject({
    depth: "simulate",
    signature: "wrong in simulation",
  });
});
