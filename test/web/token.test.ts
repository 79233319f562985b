import { readFileSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { Store } from "../../src/store/store.js";
import { newFolder, serve } from "../api/client.js";
import { TOKENS, WRITE_TOKEN } from "../api/transports.js";
import { openBrowser } from "./browser.js";

test("the token is asked for once, and then serves the workbench, its socket, GraphiQL and downloads", async () => {
  const api = await serve(newFolder(), { tokens: TOKENS });
  const { page, faults, close } = await openBrowser(api.url);
  onTestFinished(close);
  const give = async (token: string) => {
    await page.getByLabel("This server needs a token").fill(token);
    await page.keyboard.press("Enter");
  };

  await page.goto("/");
  await give("not-the-token");
  await page.getByText("does not know this token").waitFor();
  await give(WRITE_TOKEN);
  await page.getByLabel("Source text").fill("int next(int a) { return a + 1; }");
  await page.getByRole("button", { name: "Search", exact: true }).click();
  await page.getByLabel("Search budget").fill("1");
  await page.getByRole("button", { name: "Explore", exact: true }).click();
  await page.getByText("Search succeeded").waitFor();

  const introspection = page.waitForResponse(
    (response) => response.request().method() === "POST" && page.url().endsWith("/graphiql"),
  );
  await page.goto("/graphiql");
  expect((await introspection).status()).toBe(200);

  vi.spyOn(Store.prototype, "bitstream").mockResolvedValue(Buffer.from("bits"));
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.evaluate("location.href = '/bitstreams/x'"),
  ]);
  expect(readFileSync(await download.path(), "utf8")).toBe("bits");
  expect(faults).toEqual([expect.stringContaining("401")]);
});
