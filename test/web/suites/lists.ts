import { expect, test } from "vitest";
import { range } from "../../../src/support/collections.js";
import { eventually, type Visit } from "../visit.js";

const SOURCE = "int listed(int a) { return a + 1; }";

export function lists(visit: Visit) {
  const names = () =>
    visit.page.getByRole("table", { name: "Designs", exact: true }).getByRole("link").allTextContents();

  test("designs are searched, ordered, counted and paged both ways", async () => {
    const all = range(55).map((at) => `batch ${String(at).padStart(2, "0")}`);
    await Promise.all(all.map((name) => visit.store(SOURCE, { name })));
    await visit.link("Designs").click();
    await visit.page.getByLabel("Order").selectOption("name");
    await visit.field("Search designs").fill("batch");
    await visit.page.getByRole("heading", { name: "Designs 55" }).waitFor();
    for (const [button, from] of [
      ["Next", 20],
      ["Next", 40],
      ["Previous", 20],
    ] as const) {
      await visit.button(button).click();
      await eventually(names).toEqual(all.slice(from, from + 20));
    }
  });

  test("a label finds its design, and an identical source is not stored again", async () => {
    await visit.reach("designs", () => visit.link("batch 33").click());
    await visit.field("Add a label").fill("keeper");
    await visit.page.keyboard.press("Enter");
    await visit.button("Remove the label keeper").waitFor();
    await visit.page.goBack();
    await visit.button("keeper").click();
    await eventually(names).toEqual(["batch 33"]);

    const stored = await visit.store("int again(int a) { return a; }", { file: "design.c" });
    await visit.write("int again(int a) { return a; }");
    await visit.reach("designs", () => visit.button("Check").click());
    expect(visit.id).toBe(stored);
  });
}
