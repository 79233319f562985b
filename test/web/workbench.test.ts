// One visit to the workbench in Chromium. Each test goes on from where the last one ended.
import { readFileSync } from "node:fs";
import { strFromU8, unzipSync } from "fflate";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { serve } from "../api/client.js";
import { openBrowser } from "./browser.js";
import { MIX } from "./designs.js";

let api: Awaited<ReturnType<typeof serve>>;
let browser: Awaited<ReturnType<typeof openBrowser>>;
let page: typeof browser.page;

beforeAll(async () => {
  api = await serve();
  browser = await openBrowser(api.url);
  page = browser.page;
});

afterEach(() => expect(browser.faults).toEqual([]));

afterAll(() => browser?.close());

const button = (name: string) => page.getByRole("button", { name, exact: true });
const tab = (name: string) => page.getByRole("tab", { name, exact: true });
const bar = (name: string) => page.locator("[data-view=schedule] [data-operation]", { hasText: name });
const startOf = async (name: string) => Number(await bar(name).getAttribute("data-start"));
const barInStep = (name: string, step: number) => bar(name).and(page.locator(`[data-start="${step}"]`));
const solutionId = () => new URL(page.url()).pathname.split("/")[2];

describe("from source to download", () => {
  test("a mistake is underlined where it stands", async () => {
    await page.goto("/");
    await button("New").click();
    await tab("design.c").waitFor();
    await page.getByLabel("Source text").fill(MIX.replace("^ bias", "^ bais"));
    await page.keyboard.press("Control+Enter");
    expect(await page.getByRole("alert").textContent()).toContain("design.c:6:17");
    expect(await page.locator(".cm-lintRange-error").textContent()).toBe("bais");
  });

  test("a search gives a front, whose point opens by keyboard as verified hardware", async () => {
    await page.getByLabel("Source text").fill(MIX);
    await page.getByLabel("Clock, ns").fill("6");
    await button("Methods").click();
    await page.getByLabel("Chaining").selectOption("NONE");
    await page.getByLabel("Binder").selectOption("LEFT_EDGE");
    await button("Search").click();
    await page.getByLabel("Search budget").fill("2");
    await button("Explore").click();
    await page.getByText("Search succeeded").waitFor();
    const { exploration } = await api.ask("query ($id: ID!) { exploration(id: $id) { front { id } } }", {
      id: page.url().split("/").at(-1),
    });
    expect(await page.locator("[data-point]").count()).toBe(exploration.front.length);
    await page.locator(`[data-point="${exploration.front[0].id}"]`).press("Enter");
    await page.getByText("✓ Verified").waitFor();
    const { solution } = await api.ask("query ($id: ID!) { solution(id: $id) { point { id } } }", { id: solutionId() });
    expect(solution.point).toEqual(exploration.front[0]);
  });

  test("a selected operation is marked in the source and in every picture", async () => {
    await bar("bias").click();
    expect(await page.locator(".cm-line.marked").textContent()).toContain("bias = c + d");
    for (const view of ["Data flow", "Lifetimes", "Datapath", "States", "Floorplan", "Breakdown", "Schedule"]) {
      await tab(view).click();
      expect(await page.locator("svg .selected").count(), view).toBeGreaterThan(0);
    }
    await page.getByLabel("Source text").getByText("square * c").click();
    expect(await page.locator("[data-operation].selected").textContent()).toContain("cube");
  });

  test("an illegal move names its conflict and changes nothing", async () => {
    const before = solutionId();
    await bar("cube").press("Shift+ArrowUp");
    expect(await page.getByRole("alert").textContent()).toMatch(/mul2.*mul1|mul1.*mul2/);
    expect(solutionId()).toBe(before);
  });

  test("a drag moves an operation, shows the changes, and can be undone", async () => {
    const [parent, from] = [solutionId(), await startOf("bias")];
    const to = from === 0 ? 1 : 0;
    const box = await bar("bias").boundingBox();
    const row = await page.locator(`[data-view=schedule] [data-step="${to}"]`).boundingBox();
    if (!box || !row) throw new Error("the schedule is not on screen");
    await bar("bias").hover();
    await page.mouse.down();
    await page.mouse.move(box.x + box.width / 2, row.y + row.height / 2, { steps: 3 });
    await page.mouse.up();
    await barInStep("bias", to).waitFor();
    await page.getByText("After move").click();
    await page.getByRole("cell", { name: "Mux inputs" }).waitFor();
    await page.keyboard.press("Escape");

    await page.keyboard.press("Control+z");
    await barInStep("bias", from).waitFor();
    expect(solutionId()).toBe(parent);
    await button("Redo").click();
    await barInStep("bias", to).waitFor();
  });

  test("two solutions stand side by side, at an address of their own", async () => {
    await button("Compare…").click();
    await page.getByRole("table", { name: "Solutions" }).getByRole("link").click();
    await page.waitForURL(/versus/);
    await page.reload();
    await bar("bias").nth(1).waitFor();
    const starts = await Promise.all([0, 1].map((side) => bar("bias").nth(side).getAttribute("data-start")));
    expect(starts.sort()).toEqual(["0", "1"]);
    await page.goBack();
  });

  test("the hints and the clock curve load", async () => {
    await tab("Clock").click();
    await page.locator("[data-clock]").first().waitFor();
    await page.keyboard.press("ArrowRight");
    expect(await page.locator("tr.marked").textContent()).toContain("add1");
  });

  test("the download holds every file of the edited solution", async () => {
    await tab("HDL").click();
    const [download] = await Promise.all([page.waitForEvent("download"), button("Download all").click()]);
    const entries = Object.entries(unzipSync(readFileSync(await download.path())));
    const { solution } = await api.ask(
      "query ($id: ID!) { solution(id: $id) { edit { kind } files { name content } } }",
      {
        id: solutionId(),
      },
    );
    expect(solution.edit.kind).toBe("MOVE");
    expect(download.suggestedFilename()).toBe("mix.zip");
    expect(entries.map(([name, bytes]) => ({ name, content: strFromU8(bytes) }))).toEqual(solution.files);
  });
});
