import { expect, test } from "vitest";
import { lattice, MIX, TWO, UNIT_FRONT } from "./designs.js";
import { allSuites } from "./suites/all.js";
import { find, isInView, PICTURES, UNCHAINED } from "./suites/pictures.js";
import { Visit } from "./visit.js";

const visit = new Visit("SQLite");
allSuites(visit);

// The rest does not depend on the store.

test("all of 3,000 operations are drawn, and the last can be found", async () => {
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

test("Measured runs the real tools", async () => {
  await visit.open(`/solutions/${await visit.synthesize(MIX)}?view=implementation`);
  await visit.button("Implement").click();
  const cell = visit.page.getByRole("row", { name: "Area" }).getByRole("cell").nth(1);
  const shown = Number((await cell.textContent())?.replaceAll(",", ""));
  const { implementations } = await visit.shown("Solution", "implementations { nodes { area { measured } } }");
  expect(shown).toBe(Math.round(implementations.nodes[0].area.measured));
});

test("nothing is clipped at 820 pixels", async () => {
  // Only a picture, a table and a text may scroll sideways, each in a box of its own.
  const clipped = `[...document.querySelectorAll("#root *:not(.canvas *, .table *, .code *, option, .sending)")]
    .filter((element) => {
      const { right, width } = element.getBoundingClientRect();
      const limit = element.parentElement.closest(".source, .halves > *, #root").getBoundingClientRect().right;
      return width > 0 && right > limit + 1;
    })
    .map((element) => element.outerHTML.slice(0, 80))`;
  const check = async (place: string) => expect(await visit.page.evaluate(clipped), place).toEqual([]);
  const solution = visit.id;
  const { design } = await visit.shown("Solution", "design { id }");
  await visit.page.setViewportSize({ width: 820, height: 700 });
  await visit.open(`/solutions/${solution}?operation=mul1`);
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
    await visit.page.locator("main :is(table, .canvas)").first().waitFor();
    await check(address);
  }
});
