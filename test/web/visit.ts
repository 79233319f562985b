// A server with tokens on either kind of store, and a browser that has been given the one that may write.
import { pino } from "pino";
import type { Locator, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { startWorker } from "../../src/jobs/cluster/open.js";
import { DEFAULT_JOB_LIMITS } from "../../src/jobs/limits.js";
import { newFolder, serve } from "../api/client.js";
import { bearer, http, TOKENS, WRITE_TOKEN } from "../api/transports.js";
import { freshDatabase } from "../support/postgres.js";
import { openBrowser } from "./browser.js";

const QUICK = { scheduler: "LIST", binder: "LEFT_EDGE", verify: false };

export const eventually = <Value>(read: () => Value) => expect.poll(read, { timeout: 60_000, interval: 25 });

export async function boxOf(locator: Locator) {
  const box = await locator.boundingBox();
  if (!box) throw new Error(`${locator} is not on the page`);
  return {
    ...box,
    right: box.x + box.width,
    bottom: box.y + box.height,
    middle: box.y + box.height / 2,
    centre: box.x + box.width / 2,
  };
}

export class Visit {
  page!: Page;
  faults!: string[];
  private server!: Awaited<ReturnType<typeof serve>>;
  private databaseUrl?: string;
  private readonly folder = newFolder();

  constructor(private readonly kind: "SQLite" | "PostgreSQL") {
    const closers: (() => Promise<void>)[] = [];
    beforeAll(async () => {
      if (kind === "PostgreSQL") this.databaseUrl = await freshDatabase();
      await this.startServer();
      const limits = { ...DEFAULT_JOB_LIMITS, workers: 2 };
      if (this.databaseUrl)
        closers.push(
          (await startWorker({ databaseUrl: this.databaseUrl, limits, log: pino({ level: "silent" }) })).close,
        );
      const { page, faults, close } = await openBrowser(this.server.url);
      closers.push(close);
      Object.assign(this, { page, faults });
      await page.goto("/");
      await this.signIn(WRITE_TOKEN);
    });
    afterEach(() => expect(this.faults.splice(0)).toEqual([]));
    afterAll(() => Promise.all(closers.map((close) => close())));
  }

  /** A test in which the kind of store plays no part. It runs on SQLite alone. */
  once(name: string, body: () => Promise<void>) {
    if (this.kind === "SQLite") test(name, body);
  }

  /** After a stop, on the same port and the same store. */
  async startServer() {
    const port = this.server ? Number(new URL(this.server.url).port) : 0;
    this.server = await serve(this.folder, {
      port,
      tokens: TOKENS,
      databaseUrl: this.databaseUrl,
      limits: { workers: 2 },
    });
  }

  stopServer = () => this.server.close();

  async signIn(token: string) {
    await this.page.getByLabel("This server needs a token").fill(token);
    await this.page.keyboard.press("Enter");
    await this.button("Sign out").waitFor();
  }

  async ask(query: string, variables = {}) {
    const answer = await http(`${this.server.url}/graphql`, bearer(WRITE_TOKEN), JSON.stringify({ query, variables }));
    expect(answer.json().errors).toBeUndefined();
    return answer.json().data;
  }

  async store(source: string, more = {}): Promise<string> {
    const mutation = "mutation ($input: CreateDesignInput!) { createDesign(input: $input) { design { id } } }";
    return (await this.ask(mutation, { input: { language: "C", source, ...more } })).createDesign.design.id;
  }

  async synthesize(source: string, options = {}): Promise<string> {
    const mutation =
      "mutation ($input: SynthesizeInput!) { synthesize(input: $input) { solution { id } errors { message } } }";
    const input = { design: { language: "C", source, reuse: true }, waitSeconds: 100, ...QUICK, ...options };
    const { solution, errors } = (await this.ask(mutation, { input })).synthesize;
    expect(errors).toEqual([]);
    return solution.id;
  }

  async explore(source: string, options = {}): Promise<string> {
    const mutation = "mutation ($input: ExploreInput!) { explore(input: $input) { job { id } } }";
    return (
      await this.ask(mutation, {
        input: { design: { language: "C", source, reuse: true }, waitSeconds: 100, binder: "LEFT_EDGE", ...options },
      })
    ).explore.job.id;
  }

  /** Asks the API about the object that the page shows. */
  async shown(type: string, fields: string) {
    return (await this.ask(`query ($id: ID!) { node(id: $id) { ... on ${type} { ${fields} } } }`, { id: this.id }))
      .node;
  }

  get path() {
    return new URL(this.page.url()).pathname;
  }

  get id() {
    return this.path.split("/")[2];
  }

  /** Goes to an address as a link in the page would, which is far quicker than loading the page. */
  async open(address: string) {
    await this.page.evaluate(
      `history.pushState(null, "", ${JSON.stringify(address)}); dispatchEvent(new PopStateEvent("popstate"))`,
    );
    if (/^\/\w+\/./.test(address)) await this.page.locator("main > .stack:not([aria-busy=true]) h1").first().waitFor();
  }

  /** Does something that leads to another page of this kind. */
  async reach(kind: "designs" | "solutions" | "explorations", action: () => Promise<unknown>) {
    const before = this.path;
    await action();
    await eventually(() => this.path !== before && this.path.split("/")[1]).toBe(kind);
    await this.page.locator("main > .stack:not([aria-busy=true]) h1").first().waitFor();
  }

  /** A new draft with this source, and with empty controls. */
  async write(source: string) {
    await this.open(`/designs/${await this.store("int blank(int a) { return a; }")}`);
    await this.page.locator("h1", { hasText: "blank" }).waitFor();
    await this.button("New").click();
    await this.tab("design.c").waitFor();
    await eventually(() => this.path).toBe("/");
    await this.editor.fill(source);
  }

  /** Keeps the answer to the next operation of this name from the page, until the function that it gives is called. */
  async delay(operation: string) {
    let release = () => {};
    const released = new Promise<void>((resolve) => (release = resolve));
    let isHeld = false;
    await this.page.route("/graphql", async (route) => {
      if (isHeld || route.request().postDataJSON().operationName !== operation) return route.fallback();
      isHeld = true;
      const response = await route.fetch();
      await released;
      await route.fulfill({ response });
    });
    return async () => {
      await eventually(() => isHeld).toBe(true);
      const answered = this.page.waitForResponse(
        (answer) => answer.request().postDataJSON()?.operationName === operation,
      );
      release();
      await answered;
      await this.page.unroute("/graphql");
    };
  }

  /** Fills a field of one of the groups of further options. */
  async set(group: string, label: string, value: string) {
    const toggle = this.page.getByRole("group", { name: "More options" }).getByRole("button", { name: group });
    if ((await toggle.getAttribute("aria-expanded")) === "false") await toggle.click();
    const field = this.field(label);
    if ((await field.locator("option").count()) > 0) await field.selectOption({ label: value });
    else await field.fill(value);
  }

  async choose(button: string, files: Record<string, string>) {
    const [chooser] = await Promise.all([this.page.waitForEvent("filechooser"), this.button(button).click()]);
    await chooser.setFiles(
      Object.entries(files).map(([name, text]) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) })),
    );
  }

  async confirm(verb: string, within: Locator | Page = this.page) {
    await within.getByRole("button", { name: `${verb}…` }).click();
    await this.button(verb).click();
  }

  get editor() {
    return this.page.getByLabel("Source text");
  }

  get activity() {
    return this.page.getByRole("complementary", { name: "Activity" });
  }

  source = async () => (await this.page.locator(".source .cm-line").allTextContents()).join("\n");
  button = (name: string) => this.page.getByRole("button", { name, exact: true });
  link = (name: string) => this.page.getByRole("link", { name, exact: true });
  tab = (name: string) => this.page.getByRole("tab", { name, exact: true });
  field = (label: string) => this.page.getByLabel(label, { exact: true });
  bar = (id: string) => this.page.locator(`[data-view=schedule] [data-operation="${id}"]`);
  alert = (text: string | RegExp) => this.page.getByRole("alert").filter({ hasText: text }).waitFor();
  metric = (title: string) =>
    this.page
      .locator(".metrics > div")
      .filter({ has: this.page.locator(`dt:text-is("${title}")`) })
      .locator("dd");
}
