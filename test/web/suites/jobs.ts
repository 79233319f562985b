import { expect, test } from "vitest";
import { fixture } from "../../api/client.js";
import { READ_TOKEN, WRITE_TOKEN } from "../../api/transports.js";
import { MIX, TWO, UNIT_FRONT } from "../designs.js";
import { eventually, type Visit } from "../visit.js";

export function jobs(visit: Visit) {
  const unfinished = (title: string) =>
    visit.page.getByRole("list", { name: "Unfinished jobs" }).getByRole("listitem").filter({ hasText: title });
  const points = () => visit.page.locator("[data-point]");

  test("after a reload a running synthesis is seen and cancelled, and other actions are answered meanwhile", async () => {
    const { page } = visit;
    await visit.open(`/solutions/${await visit.synthesize(MIX)}?operation=add1`);
    await visit.set("Verification", "Simulate", "yes");
    await visit.set("Verification", "Generated calls", "100000");
    await visit.button("Synthesize").click();
    await unfinished("Synthesis of mix").waitFor();

    await visit.choose("Add…", { "mine.json": fixture("libraries/alu-or-not.json") });
    await visit.activity.getByText("Added the library alu-or-not").waitFor();
    await visit.reach("solutions", () => visit.button("Pin").click());

    await page.reload();
    await unfinished("Synthesis of mix").getByRole("button", { name: "Cancel" }).click();
    await visit.activity.getByText("Synthesis of mix cancelled").waitFor();
    await visit.link("Jobs").click();
    await page.getByLabel("Show").selectOption("cancelled");
    await eventually(() =>
      page.getByRole("table", { name: "Jobs" }).locator("td:nth-child(2)").allTextContents(),
    ).toEqual(["Synthesis of mix"]);
  });

  visit.once("of two points that are clicked, the last opens and the first is offered", async () => {
    const search = await visit.explore(TWO, UNIT_FRONT);
    await visit.open(`/explorations/${search}`);
    const { front } = await visit.shown("Exploration", "front { id }");
    const release = await visit.delay("BuildPoint");
    await visit.button("Open").nth(0).click();
    await visit.reach("solutions", () => visit.button("Open").nth(1).click());
    await release();
    expect((await visit.shown("Solution", "point { id }")).point).toEqual(front[1]);
    await visit.reach("solutions", () => visit.activity.getByRole("link", { name: "Open" }).last().click());
    expect((await visit.shown("Solution", "point { id }")).point).toEqual(front[0]);
  });

  visit.once("a growing front keeps the keyboard and its rows", async () => {
    const { page } = visit;
    const search = await visit.explore(TWO, { ...UNIT_FRONT, seed: 2 });
    const rows = () => page.locator(".front tbody td:nth-child(2)").allTextContents();
    // As it might have been early in the search: without its fastest point, and with one that is later beaten.
    await page.route("/graphql", async (route) => {
      if (route.request().postDataJSON().operationName !== "Exploration") return route.fallback();
      const json = await (await route.fetch()).json();
      const [, slow] = json.data.exploration.front;
      json.data.exploration.front = [{ ...slow, id: "early", figures: { ...slow.figures, latency: 25 } }, slow];
      await route.fulfill({ json });
    });
    await visit.open(`/explorations/${search}`);
    await eventually(rows).toEqual(["25", "30"]);
    await page.unroute("/graphql");
    await page.locator("[data-point=early]").focus();
    await page.evaluate("dispatchEvent(new Event('focus'))");
    await eventually(rows).toEqual(["25", "30", "20"]);
    expect(await page.locator(":focus").getAttribute("data-point")).toBe("early");
    await page.getByRole("row", { name: "25" }).getByText("beaten").waitFor();
    await visit.link("Jobs").focus();
    await visit.link("Jobs").hover();
    await eventually(rows).toEqual(["20", "30"]);
  });

  // These two share one search, which runs until it is cancelled.
  test("the page reconnects after a restart, and the search goes on from its points", async () => {
    const { page } = visit;
    const search = await visit.explore(fixture("fft4.c"), { budget: 100_000, scheduler: "LIST", waitSeconds: 0 });
    await visit.open(`/explorations/${search}`);
    const point = await points().last().getAttribute("data-point");
    await visit.stopServer();
    await page.getByText("Reconnecting").waitFor();
    await visit.button("CSV").click();
    await visit.alert("The server does not answer");
    await visit.startServer();
    await page.getByText("Reconnecting").waitFor({ state: "detached" });
    expect(await visit.ask("query ($id: ID!) { point(id: $id) { id } }", { id: point })).toEqual({
      point: { id: point },
    });
    const count = () => page.getByText("on the front of").textContent();
    const before = await count();
    await eventually(count).not.toBe(before);
    expect(visit.faults.splice(0).filter((fault) => !/ERR_CONNECTION_|WebSocket/.test(fault))).toEqual([]);
  });

  test("a read-only token is shown, is told why it cannot cancel or build, and can be changed for another", async () => {
    const { page } = visit;
    await visit.field("Call interval").fill("min");
    await visit.button("Sign out").click();
    await visit.signIn(READ_TOKEN);
    await page.getByText("Read-only", { exact: true }).waitFor();
    for (const action of ["Cancel", "Synthesize", "Open"]) {
      await visit.button(action).first().click();
      await visit.alert("Your token is read-only");
      await visit.button("Dismiss").click();
    }
    expect((await visit.shown("Exploration", "job { status }")).job.status).toMatch(/QUEUED|RUNNING/);
    expect(await visit.field("Call interval").inputValue()).toBe("min");

    await visit.button("Sign out").click();
    await page.getByLabel("This server needs a token").waitFor();
    expect(await page.context().cookies()).toEqual([]);
    await visit.signIn(WRITE_TOKEN);
    await visit.button("Cancel").click();
    await page.getByText("Search cancelled").waitFor();
    expect([await points().count(), await page.getByText("Read-only").count()]).toEqual([
      (await visit.shown("Exploration", "front { id }")).front.length,
      0,
    ]);
  });
}
