import { expect, test } from "vitest";
import { READ_TOKEN } from "../../api/transports.js";
import { MIX } from "../designs.js";
import { eventually, type Visit } from "../visit.js";
import { find } from "./pictures.js";

export function reading(visit: Visit) {
  test("a read-only token browses, finds, compares, drafts and downloads, and changes nothing", async () => {
    const { page } = visit;
    const solution = await visit.synthesize(MIX);
    const stored = () => visit.ask("{ jobs { totalCount } solutions(first: 100) { nodes { id labels } } }");
    const before = await stored();
    await visit.open(`/solutions/${solution}`);
    await visit.button("Sign out").click();
    await visit.signIn(READ_TOKEN);
    await page.getByText("Read-only", { exact: true }).waitFor();

    await find(visit, "mul1");
    await visit.editor.fill("// a thought");
    const changes = [
      () => visit.bar("mul1").press("Shift+ArrowDown"),
      () => visit.button("Resynthesize").click(),
      () =>
        visit
          .field("Add a label")
          .fill("mine")
          .then(() => page.keyboard.press("Enter")),
      () => visit.confirm("Delete"),
      () => visit.choose("Add…", { "mine.json": "{}" }),
    ];
    for (const change of changes) {
      await change();
      await visit.alert("Your token is read-only");
      await visit.button("Dismiss").click();
    }
    expect(await stored()).toEqual(before);

    await visit.tab("HDL").click();
    const [download] = await Promise.all([page.waitForEvent("download"), visit.button("Export solution").click()]);
    expect(download.suggestedFilename()).toBe("mix.solution.json");
    await visit.button("Compare…").click();
    await page.getByLabel("Also with other designs").check();
    await page.getByRole("row").filter({ hasText: "two" }).getByRole("link").first().click();
    await page.locator(".halves small").first().waitFor();

    await page.goBack();
    await eventually(visit.source).toBe("// a thought");
  });
}
