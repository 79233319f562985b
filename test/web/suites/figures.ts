import { expect, test } from "vitest";
import { MIX, TWO } from "../designs.js";
import { eventually, type Visit } from "../visit.js";

const numberIn = (text: string | null) => Number(text?.split(" ")[0].replaceAll(",", ""));
const LOOP = "char sum(unsigned char n) { char s = 0; while (n--) s += n; return s; }";
const AT_TEN = { constraints: { clock: 10 } };

export function figures(visit: Visit) {
  test("the header's unit area is Breakdown's", async () => {
    await visit.open(`/solutions/${await visit.synthesize(MIX, AT_TEN)}?view=breakdown`);
    const row = visit.page.locator("[data-view=breakdown] text", { hasText: /^unit ×/ });
    const drawn = await row.locator("xpath=following-sibling::*[1]").textContent();
    expect(numberIn(await visit.metric("Unit area, µm²").textContent())).toBe(Number(drawn));
  });

  visit.once("a hint says that it changes the clock, before and after", async () => {
    await visit.tab("Hints").click();
    const hint = visit.page.getByRole("row").filter({ hasText: "10 → " }).first();
    const clock = (await hint.locator("b").textContent())?.split(" → ")[1];
    await visit.reach("solutions", () => hint.getByRole("button", { name: "Apply" }).click());
    await visit.page
      .locator(".notes")
      .getByText(new RegExp(`10 .*${clock} ns`))
      .waitFor();
    expect(numberIn(await visit.metric("Clock, ns").textContent())).toBe(Number(clock));
  });

  visit.once("the clock that Hints says every state fits adds no state", async () => {
    const said = await visit.page.getByText(/which all fit a clock/).textContent();
    const steps = numberIn(await visit.metric("Steps").textContent());
    await visit.field("New clock, ns").fill(/of ([\d.]+) ns/.exec(said ?? "")?.[1] ?? "");
    await visit.reach("solutions", () => visit.button("Set clock").click());
    expect(numberIn(await visit.metric("Steps").textContent())).toBe(steps);
  });

  test("Resynthesize takes the typed limits and leaves them in the controls", async () => {
    await visit.open(`/solutions/${await visit.synthesize(TWO, AT_TEN)}`);
    await visit.field("Units").fill("mul=1");
    await visit.reach("solutions", () => visit.button("Resynthesize").click());
    const { options } = await visit.shown("Solution", "options { constraints { units { name limit } } }");
    expect(options.constraints.units).toEqual([{ name: "mul", limit: 1 }]);
    expect(await visit.field("Units").inputValue()).toBe("mul=1");
  });

  test("areas in different units are not subtracted", async () => {
    const [cells, fpga] = [await visit.synthesize(MIX), await visit.synthesize(MIX, { library: "ice40-hx8k" })];
    await visit.open(`/solutions/${cells}/versus/${fpga}`);
    await visit.page.locator(".notes").getByText(/µm²/).waitFor();
    const changed = await visit.page.locator(".metrics > div:has(small) dt").allTextContents();
    expect(changed).toContain("Latency, ns");
    expect(changed.filter((title) => /area/i.test(title))).toEqual([]);
  });

  visit.once("a front is drawn by its own objectives, and says what a deadline limits", async () => {
    const options = { budget: 2, scheduler: "LIST", objectives: ["POWER", "REGISTERS"], constraints: { latency: 12 } };
    await visit.open(`/explorations/${await visit.explore(LOOP, options)}`);
    const { front } = await visit.shown("Exploration", "front { id figures { registers } }");
    const title = () => visit.page.locator(`[data-point="${front[0].id}"] title`).textContent();
    expect(await title()).toMatch(new RegExp(`^Power, mW: [\\d.]+, Registers: ${front[0].figures.registers}\\n`));
    await visit.page
      .locator(".notes")
      .getByText(/deadline/)
      .first()
      .waitFor();
    await visit.page.getByRole("columnheader", { name: "Steps × clock, of 12 ns" }).waitFor();
    await visit.page.getByLabel("Across").selectOption("LATENCY");
    await eventually(title).toMatch(/^Latency, ns/);
  });
}
