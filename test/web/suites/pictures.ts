import { expect, test } from "vitest";
import { lattice, MIX, stages, TWO, UNIT_FRONT } from "../designs.js";
import { boxOf, eventually, type Visit } from "../visit.js";

const UNCHAINED = { constraints: { clock: 10, chaining: "NONE" } };
const PICTURES = ["Data flow", "Lifetimes", "Datapath", "States", "Floorplan", "Breakdown", "Schedule"];

export async function find(visit: Visit, name: string) {
  await visit.field("Find").fill(name);
  await visit.page.keyboard.press("Enter");
  await visit.page.waitForURL(new RegExp(`=${name}(&|$)`));
}

/** Whether it is what lies on top at its own middle, and so neither scrolled away nor covered. */
function isInView(visit: Visit, selector: string) {
  return visit.page
    .locator(selector)
    .first()
    .evaluate((element) => {
      const { x, y, width, height } = element.getBoundingClientRect();
      return element.contains(element.ownerDocument.elementFromPoint(x + width / 2, y + height / 2));
    });
}

export function pictures(visit: Visit) {
  let [first, middle, last] = ["", "", ""];
  const canvas = () => visit.page.locator(".canvas");
  const scrolled = () => canvas().evaluate((box) => box.scrollTop);

  test("what is found is scrolled to, with its step and its unit still in view, at any zoom", async () => {
    await visit.open(`/solutions/${await visit.synthesize(stages(4), UNCHAINED)}`);
    const { schedule } = await visit.shown("Solution", "schedule { operations { id kind } }");
    const products = schedule.operations.filter(({ kind }) => kind === "mul").map(({ id }) => id);
    [first, middle, last] = [products[0], products[2], products.at(-1)];
    await find(visit, last);
    const step = await visit.bar(last).getAttribute("data-start");
    const state = await visit.page.locator(`[data-step="${step}"]`).getAttribute("data-state");
    const inView = () =>
      Promise.all(
        ["[data-operation].selected", "[data-column].selected", `.frozen-left [data-state="${state}"]`].map(
          (selector) => isInView(visit, selector),
        ),
      );
    expect([await scrolled(), await inView()]).toEqual([expect.toSatisfy((top) => top > 1000), [true, true, true]]);

    const { width } = await boxOf(visit.bar(last));
    await visit.button("Zoom out").click();
    expect((await boxOf(visit.bar(last))).width).toBeCloseTo(width * 0.8, 0);
    expect(await inView()).toEqual([true, true, true]);
    await visit.button("80%").click();
  });

  visit.once("a drag on the background pans, and selects nothing", async () => {
    const { mouse } = visit.page;
    const [box, before, address] = [await boxOf(canvas()), await scrolled(), visit.page.url()];
    await mouse.move(box.x + 30, box.middle);
    await mouse.down();
    await mouse.move(box.x + 30, box.middle + 100, { steps: 2 });
    await mouse.up();
    expect([await scrolled(), visit.page.url()]).toEqual([before - 100, address]);
  });

  visit.once("loops are told apart, loops and functions fold, and a search unfolds what it finds", async () => {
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
    await find(visit, last);
    await eventually(() => isInView(visit, `[data-operation=${last}]`)).toBe(true);
    await page.locator(".frozen-left [data-fold]").first().click();
    await visit.bar(first).waitFor();
  });

  visit.once("a memory is marked in every view", async () => {
    await visit.open(
      `${visit.path}?operation=${await visit.page.locator("[data-operation^=store][data-memory^=table]").first().getAttribute("data-operation")}`,
    );
    for (const view of PICTURES) {
      await visit.tab(view).click();
      const marked = view === "States" ? "[data-state].selected" : "[data-memory^=table].selected";
      await visit.page.locator(marked).first().waitFor({ state: "attached" });
    }
  });

  visit.once("a drag follows the scrolling, and a refused drop says why", async () => {
    const { mouse } = visit.page;
    await find(visit, middle);
    const [solution, from] = [visit.id, await boxOf(visit.bar(middle))];
    await mouse.move(from.centre, from.middle);
    await mouse.down();
    await mouse.move(from.centre, from.middle + 10);
    await canvas().evaluate((box) => box.scrollBy(0, 600));
    await eventually(async () => Math.round((await boxOf(visit.bar(middle))).middle - from.middle)).toBe(10);
    await mouse.up();
    await visit.alert(`${middle} must stay in its block, which has steps`);

    await visit.bar(middle).press("Shift+ArrowUp");
    await visit.alert(new RegExp(`^(?!.*must stay).*${middle}`));
    expect(visit.id).toBe(solution);
  });

  visit.once("a state's edits follow the state that is clicked", async () => {
    const step = await visit.bar(middle).getAttribute("data-start");
    const state = await visit.page.locator(`[data-step="${Number(step) + 1}"]`).getAttribute("data-state");
    await visit.page.locator(`.frozen-left [data-state="${state}"]`).click();
    await visit.page.waitForURL(/state=/);
    await visit.reach("solutions", () => visit.button("Stretch").click());
    expect((await visit.shown("Solution", "edit { kind state }")).edit).toEqual({ kind: "STRETCH_STATE", state });
  });

  visit.once("all of 3,000 operations are drawn, and the last can be found", async () => {
    const input = { design: { language: "DOT", source: lattice(3000) }, scheduler: "ASAP", ...UNCHAINED };
    const { schedule } = await visit.ask(
      "mutation ($input: ScheduleInput!) { schedule(input: $input) { solution { id } } }",
      { input },
    );
    await visit.open(`/solutions/${schedule.solution.id}`);
    expect(await visit.page.locator("[data-operation]").count()).toBe(3000);
    await find(visit, "n2999");
    expect(await isInView(visit, "[data-operation].selected")).toBe(true);
  });

  visit.once("nothing is clipped at 820 pixels", async () => {
    // Only a picture and a text may scroll sideways, each in a box of its own.
    const clipped = `[...document.querySelectorAll("#root *:not(.canvas *, .code *, option, .sending)")]
    .filter((element) => {
      const { right, width } = element.getBoundingClientRect();
      const limit = element.parentElement.closest(".source, .halves > *, #root").getBoundingClientRect().right;
      return width > 0 && right > limit + 1;
    })
    .map((element) => element.outerHTML.slice(0, 80))`;
    const check = async (place: string) => expect(await visit.page.evaluate(clipped), place).toEqual([]);
    const solution = await visit.synthesize(MIX);
    await visit.page.setViewportSize({ width: 820, height: 700 });
    await visit.open(`/solutions/${solution}?operation=mul1`);
    const { design } = await visit.shown("Solution", "design { id }");
    for (const view of [...PICTURES, "Clock", "Hints", "HDL", "Measured"]) {
      await visit.tab(view).click();
      await visit.page.locator(".empty").waitFor({ state: "detached" });
      await check(view);
    }
    const search = await visit.explore(TWO, UNIT_FRONT);
    const pages = [
      `/solutions/${solution}/versus/${solution}`,
      `/designs/${design.id}`,
      `/explorations/${search}`,
      "/jobs",
      "/libraries",
      "/",
    ];
    for (const address of pages) {
      await visit.open(address);
      await visit.page.locator("main :is(tbody tr, .canvas)").first().waitFor();
      await check(address);
    }
    await visit.page.setViewportSize({ width: 1366, height: 768 });
  });
}
