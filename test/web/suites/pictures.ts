import { expect, test } from "vitest";
import { stages } from "../designs.js";
import { boxOf, eventually, type Visit } from "../visit.js";

export const UNCHAINED = { constraints: { clock: 10, chaining: "NONE" } };
export const PICTURES = ["Data flow", "Lifetimes", "Datapath", "States", "Floorplan", "Breakdown", "Schedule"];

export async function find(visit: Visit, name: string) {
  await visit.field("Find").fill(name);
  await visit.page.keyboard.press("Enter");
  await visit.page.waitForURL(new RegExp(`=${name}(&|$)`));
}

/** Whether it is what lies on top at its own middle, and so neither scrolled away nor covered. */
export function isInView(visit: Visit, selector: string) {
  return visit.page
    .locator(selector)
    .first()
    .evaluate((element) => {
      const { x, y, width, height } = element.getBoundingClientRect();
      return element.contains(element.ownerDocument.elementFromPoint(x + width / 2, y + height / 2));
    });
}

export function pictures(visit: Visit) {
  const canvas = () => visit.page.locator(".canvas");
  const scrolled = () => canvas().evaluate((box) => box.scrollTop);

  test("what is found is scrolled to, with its step and its unit still in view, at any zoom", async () => {
    await visit.open(`/solutions/${await visit.synthesize(stages(4), UNCHAINED)}`);
    await find(visit, "mul8");
    const step = await visit.bar("mul8").getAttribute("data-start");
    const state = await visit.page.locator(`[data-step="${step}"]`).getAttribute("data-state");
    const inView = () =>
      Promise.all(
        ["[data-operation].selected", "[data-column].selected", `.frozen-left [data-state="${state}"]`].map(
          (selector) => isInView(visit, selector),
        ),
      );
    expect([await scrolled(), await inView()]).toEqual([expect.toSatisfy((top) => top > 1000), [true, true, true]]);

    const { width } = await boxOf(visit.bar("mul8"));
    await visit.button("Zoom out").click();
    expect((await boxOf(visit.bar("mul8"))).width).toBeCloseTo(width * 0.8, 0);
    expect(await inView()).toEqual([true, true, true]);
    await visit.button("80%").click();
  });

  test("a drag on the background pans, and selects nothing", async () => {
    const { mouse } = visit.page;
    const [box, before, address] = [await boxOf(canvas()), await scrolled(), visit.page.url()];
    await mouse.move(box.x + 30, box.middle);
    await mouse.down();
    await mouse.move(box.x + 30, box.middle + 100, { steps: 2 });
    await mouse.up();
    expect([await scrolled(), visit.page.url()]).toEqual([before - 100, address]);
  });

  test("loops are told apart, loops and functions fold, and a search unfolds what it finds", async () => {
    const { page } = visit;
    const bars = () => page.locator("[data-operation]").count();
    const all = await bars();
    await visit.button("Fold…").click();
    const titles = await page.locator(".menu label").allTextContents();
    expect(titles).toEqual([
      ...[11, 14, 18, 25, 32].map((line) => expect.stringMatching(`line ${line}$`)),
      "scramble()",
    ]);
    await page.getByLabel("scramble()", { exact: true }).click();
    await eventually(bars).toBeLessThan(all * 0.6);
    await visit.button("Fold all").click();
    await page.keyboard.press("Escape");
    await eventually(bars).toBeLessThan(10);
    await find(visit, "mul8");
    await eventually(() => isInView(visit, "[data-operation=mul8]")).toBe(true);
    await page.locator(".frozen-left [data-fold]").first().click();
    await visit.bar("mul1").waitFor();
  });

  test("a memory is marked in every view", async () => {
    await visit.open(
      `${visit.path}?operation=${await visit.page.locator("[data-operation^=store][data-memory^=table]").first().getAttribute("data-operation")}`,
    );
    for (const view of PICTURES) {
      await visit.tab(view).click();
      const marked = view === "States" ? "[data-state].selected" : "[data-memory^=table].selected";
      await visit.page.locator(marked).first().waitFor({ state: "attached" });
    }
  });

  test("a drag follows the scrolling, and a refused drop says why", async () => {
    const { mouse } = visit.page;
    await find(visit, "mul3");
    const [solution, from] = [visit.id, await boxOf(visit.bar("mul3"))];
    await mouse.move(from.centre, from.middle);
    await mouse.down();
    await mouse.move(from.centre, from.middle + 10);
    await canvas().evaluate((box) => box.scrollBy(0, 600));
    await eventually(async () => Math.round((await boxOf(visit.bar("mul3"))).middle - from.middle)).toBe(10);
    await mouse.up();
    await visit.alert(/mul3 must stay in its block, which has steps \d+ to \d+/);

    await visit.bar("mul3").press("Shift+ArrowUp");
    await visit.alert(/mul3/);
    expect(visit.id).toBe(solution);
  });

  test("a state's edits follow the state that is clicked", async () => {
    const step = await visit.bar("mul3").getAttribute("data-start");
    const state = await visit.page.locator(`[data-step="${Number(step) + 1}"]`).getAttribute("data-state");
    await visit.page.locator(`.frozen-left [data-state="${state}"]`).click();
    await visit.page.waitForURL(/state=/);
    await visit.reach("solutions", () => visit.button("Stretch").click());
    expect((await visit.shown("Solution", "edit { kind state }")).edit).toEqual({ kind: "STRETCH_STATE", state });
  });
}
