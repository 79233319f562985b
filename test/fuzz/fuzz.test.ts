import { describe, expect, it } from "vitest";
import { c } from "../../fuzz/c/language.js";
import { runCampaign } from "../../fuzz/campaign.js";
import { render } from "../../fuzz/sketch.js";
import { drawTrial } from "../../fuzz/trial.js";

describe("random C programs agree with gcc", () => {
  it.each([
    { depth: "interpret", seed: 1, count: 50 },
    { depth: "build", seed: 101, count: 10 },
    { depth: "simulate", seed: 121, count: 6 },
  ] as const)("at the depth $depth", async (campaign) => {
    const verdicts = [];
    for await (const { verdict } of runCampaign(c, campaign)) verdicts.push(verdict);
    expect(verdicts.filter((verdict) => typeof verdict !== "string")).toEqual([]);
    expect(verdicts.filter((verdict) => verdict === "agreed").length).toBeGreaterThan(campaign.count * 0.8);
  });
});

it("draws the same trial from the same seed, and another from the next", () => {
  expect(drawTrial(c, 7)).toEqual(drawTrial(c, 7));
  expect(render(drawTrial(c, 8).sketch)).not.toBe(render(drawTrial(c, 7).sketch));
});
