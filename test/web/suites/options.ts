import { expect, test } from "vitest";
import { MIX } from "../designs.js";
import { eventually, type Visit } from "../visit.js";

const FILES = {
  "word.h": "typedef char word;\nword twice(word a);\n",
  "step.c": '#include "word.h"\nword up(word a) { return a + STEP; }\nword down(word a) { return twice(a) - STEP; }\n',
  "twice.c": '#include "word.h"\n',
};

export function options(visit: Visit) {
  test("files, top, defines, methods, an interface and vectors all reach the solution", async () => {
    await visit.write("");
    await visit.choose("Open…", FILES);
    await visit.tab("twice.c").click();
    await eventually(visit.source).toBe(FILES["twice.c"]);
    await visit.set("Design", "Top", "down");
    await visit.set("Design", "Defines", "STEP=3");
    await visit.editor.fill(`${FILES["twice.c"]}word twice(word a) { return a + a; }`);
    await visit.set("Methods", "Scheduler", "asap");
    await visit.set("Interface", "Interface", "axi stream");
    await visit.set("Verification", "Vectors", "a\n17");
    await visit.set("Verification", "Generated calls", "many");
    await visit.button("Synthesize").click();
    await visit.alert('Generated calls: "many" is not a whole number');
    await visit.set("Verification", "Generated calls", "0");
    await visit.reach("solutions", () => visit.button("Synthesize").click());
    const fields = `design { name file defines { name value } sources { name } includes { name } } verification { passed calls }
      options { scheduler integration { interface } vectors { inputs { name value } } }`;
    expect(await visit.shown("Solution", fields)).toEqual({
      design: {
        name: "down",
        file: "step.c",
        defines: [{ name: "STEP", value: "3" }],
        sources: [{ name: "twice.c" }],
        includes: [{ name: "word.h" }],
      },
      verification: { passed: true, calls: 1 },
      options: {
        scheduler: "ASAP",
        integration: { interface: "AXI_STREAM" },
        vectors: [{ inputs: [{ name: "a", value: "17" }] }],
      },
    });
  });

  visit.once("every field has a label", async () => {
    const unlabelled = `[...document.querySelectorAll("input:not([hidden]), select, textarea")]
      .filter((field) => field.labels.length === 0 && !field.ariaLabel).map((field) => field.outerHTML)`;
    await visit.page.locator("[data-operation]").first().click();
    for (const group of await visit.page.getByRole("group", { name: "More options" }).getByRole("button").all()) {
      await group.click();
      expect(await visit.page.evaluate(unlabelled)).toEqual([]);
    }
  });

  test("a search takes its strategy and objectives, and it, a solution and a design can be deleted", async () => {
    const solution = visit.id;
    await visit.set("Search", "Strategy", "local search");
    await visit.set("Search", "Search budget", "1");
    for (const objective of ["registers", "latency"]) await visit.field(objective).check();
    await visit.reach("explorations", () => visit.button("Explore").click());
    await visit.page.getByText("Search succeeded").waitFor();
    expect(await visit.shown("Exploration", "strategy objectives")).toEqual({
      strategy: "LOCAL_SEARCH",
      objectives: ["REGISTERS", "LATENCY"],
    });

    const search = visit.id;
    await visit.reach("designs", () => visit.confirm("Delete"));
    const design = visit.id;
    await visit.open(`/solutions/${solution}`);
    await visit.reach("designs", () => visit.confirm("Delete"));
    await visit.page.getByRole("heading", { name: "Solutions 0" }).waitFor();
    await visit.confirm("Delete");
    await visit.activity.getByText("Deleted the design down").waitFor();
    for (const id of [search, solution, design])
      expect(await visit.ask("query ($id: ID!) { node(id: $id) { id } }", { id })).toEqual({ node: null });
    await visit.page.goBack();
    await visit.page.getByText("There is no such").waitFor();
  });

  test("an edited design keeps all that it was stored with", async () => {
    const source =
      '#include "word.h"\nword up(word a[4]) { return a[1] + STEP; }\nword down(word a) { return a - STEP; }';
    const kept = {
      name: "steps",
      file: "src/step.c",
      defines: [{ name: "STEP", value: "(1, 3)" }],
      sources: [{ name: "other.c", content: "int unused;" }],
      includes: [{ name: "include/word.h", content: "typedef short word;" }],
      includeFolders: ["include"],
      lengths: [{ name: "a", length: 4 }],
      ignorePragmas: ["interface", "unroll"],
    };
    await visit.open(`/designs/${await visit.store(source, { top: "up", ...kept })}`);
    await eventually(visit.source).toBe(source);
    await visit.editor.fill(source.replace("a[1]", "a[2]"));
    await visit.reach("designs", () => visit.button("Check").click());
    const fields = `name top file defines { name value } sources { name content } includes { name content }
      includeFolders lengths { name length } ignorePragmas`;
    expect(await visit.shown("Design", fields)).toEqual({ ...kept, top: "up" });
  });

  visit.once("a note about the source is listed, and is a warning at its place", async () => {
    await visit.choose("Open…", { "noted.c": "int noted(int a) {\n#pragma HLS nonsense\n  return a + 1;\n}" });
    await visit.tab("noted.c").waitFor();
    await visit.reach("designs", () => visit.button("Check").click());
    await visit.page.locator(".notes li", { hasText: "noted.c:2" }).getByText("nonsense").waitFor();
    expect(await visit.page.locator(".cm-line:has(.cm-lintRange-warning)").textContent()).toBe("#pragma HLS nonsense");
  });

  visit.once("Measured runs the real tools", async () => {
    await visit.open(`/solutions/${await visit.synthesize(MIX)}?view=implementation`);
    await visit.button("Implement").click();
    const cell = visit.page.getByRole("row", { name: "Area" }).getByRole("cell").nth(1);
    const shown = Number((await cell.textContent())?.replaceAll(",", ""));
    const { implementations } = await visit.shown("Solution", "implementations { nodes { area { measured } } }");
    expect(shown).toBe(Math.round(implementations.nodes[0].area.measured));
  });
}
