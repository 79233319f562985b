import { expect, test } from "vitest";
import { MIX, TWO, UNIT_FRONT } from "../designs.js";
import { eventually, type Visit } from "../visit.js";

const FIRST = "char first(char a, char b) { return a + b; }";

export function drafts(visit: Visit) {
  const holds = async (source: string, clock: string) => {
    await eventually(visit.source).toBe(source);
    await eventually(() => visit.field("Clock, ns").inputValue()).toBe(clock);
  };

  visit.once("a draft outlasts a reload, the API link, an example, a file and Back, and so does its undo", async () => {
    const { page } = visit;
    await visit.write(FIRST);
    await visit.field("Clock, ns").fill("7");
    await page.reload();
    await holds(FIRST, "7");

    await page.route("/graphiql", (route) =>
      route.fulfill({ contentType: "text/html", body: '<link rel="icon" href="data:,">' }),
    );
    await visit.link("API").click();
    await page.waitForURL("/graphiql");
    await page.goBack();
    await holds(FIRST, "7");

    await visit.field("Examples").selectOption("gcd.c");
    await visit.tab("gcd.c").waitFor();
    await visit.choose("Open…", { "mix.c": MIX });
    await holds(MIX, "7");
    await page.getByRole("table", { name: "Drafts that only" }).getByRole("link", { name: "design.c" }).click();
    await holds(FIRST, "7");
    await page.goBack();
    await holds(MIX, "7");
    await page.goForward();

    await visit.editor.press("Control+z");
    await holds(FIRST, "");
    await visit.editor.press("Control+z");
    await holds("", "");
    await visit.button("Redo in the draft").click();
    await holds(FIRST, "");
  });

  test("each design has its own draft, and its page never shows another's source", async () => {
    const id = await visit.store(FIRST);
    const edited = FIRST.replace("+", "-");
    await visit.open(`/designs/${id}`);
    await holds(FIRST, "");
    await visit.editor.fill(edited);
    await visit.field("Examples").selectOption("gcd.c");
    await visit.tab("gcd.c").waitFor();
    await visit.page.goBack();
    await holds(edited, "");
    await visit.button("Revert").click();
    await holds(FIRST, "");
    await visit.button("Undo in the draft").click();
    await holds(edited, "");

    await visit.reach("designs", () => visit.button("Check").click());
    expect(await visit.shown("Design", "source parent { id }")).toEqual({ source: edited, parent: { id } });
    await visit.button("Undo in the draft").click();
    await holds(FIRST, "");
    await visit.button("Redo in the draft").click();
    await holds(edited, "");
    await visit.page.goBack();
    await holds(FIRST, "");
  });

  visit.once("a design's unsent changes are set aside when another draft turns out to be that design", async () => {
    const source = "int twice(int a) { return a + a; }";
    const [id, edited] = [await visit.store(source), `${source} // unsent`];
    await visit.open(`/designs/${id}`);
    await eventually(visit.source).toBe(source);
    await visit.editor.fill(edited);
    await visit.write(source);
    await visit.reach("designs", () => visit.button("Check").click());
    expect([visit.id, await visit.source()]).toEqual([id, source]);
    await visit.link("Open the draft").click();
    await eventually(visit.source).toBe(edited);
    await visit.page.reload();
    await eventually(visit.source).toBe(edited);
  });

  test("a job that ends keeps what was typed meanwhile, with the keyboard where it was", async () => {
    await visit.write(FIRST);
    await visit.set("Verification", "Simulate", "no");
    const release = await visit.delay("Synthesize");
    await visit.button("Synthesize").click();
    await visit.field("Clock, ns").fill("9");
    await visit.editor.press("Control+End");
    await visit.page.keyboard.type(" // be");
    await visit.reach("solutions", release);
    await visit.page.keyboard.type("fore");
    await holds(`${FIRST} // before`, "9");
    await visit.page.getByText("differs from the stored design").waitFor();
    expect(await visit.shown("Solution", "design { source }")).toEqual({ design: { source: FIRST } });
  });

  visit.once("a job that ends offers its result, and does not pull the user off another page", async () => {
    const release = await visit.delay("Synthesize");
    await visit.button("Synthesize").click();
    await visit.link("Libraries").click();
    await release();
    await visit.activity.getByText("Synthesis of first succeeded").waitFor();
    expect(visit.path).toBe("/libraries");
    await visit.reach("solutions", () => visit.activity.getByRole("link", { name: "Open" }).click());
    await holds(`${FIRST} // before`, "9");
  });

  visit.once("opening a point leaves the controls as they were", async () => {
    await visit.open(`/explorations/${await visit.explore(TWO, UNIT_FRONT)}`);
    await holds(TWO, "10");
    await visit.field("Clock, ns").fill("");
    await visit.reach("solutions", () => visit.button("Open").first().click());
    await holds(TWO, "");
    await visit.button("Use them").click();
    await holds(TWO, "10");
    expect(await visit.field("Units").inputValue()).toBe("");
  });
}
