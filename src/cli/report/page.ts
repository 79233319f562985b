import nunjucks from "nunjucks";
import { standalone } from "../../draw/standalone.js";
import { STYLESHEET } from "../../draw/views.js";
import type { Diagnostic } from "../../support/errors.js";
import { packagePath } from "../../support/package-path.js";

export interface Picture {
  /** Names its section and its file. */
  readonly name: string;
  readonly title: string;
  readonly svg: string;
}

interface Table {
  readonly title: string;
  /** Without them, the first cell of each row is its heading. */
  readonly columns: readonly string[] | null;
  readonly rows: readonly (readonly string[])[];
  /** Whether each row is the point of the front that has its number. */
  readonly listsPoints?: boolean;
}

interface Page {
  readonly title: string;
  readonly subtitle: string;
  /** In the order of the page. */
  readonly sections: readonly (Picture | Table)[];
  readonly notes: readonly Diagnostic[];
}

export interface ReportFile {
  readonly name: string;
  readonly role: "report" | "picture";
  readonly language: "html" | "svg";
  readonly content: string;
}

/** The page, and then each of its pictures. All their names begin with `stem`. */
export function reportFiles(stem: string, page: Page): ReportFile[] {
  const environment = new nunjucks.Environment(new nunjucks.FileSystemLoader(packagePath("templates/report")), {
    autoescape: true,
    throwOnUndefined: true,
    trimBlocks: true,
    lstripBlocks: true,
  });
  const content = environment.render("page.html.njk", { ...page, stylesheet: STYLESHEET });
  return [
    { name: `${stem}_report.html`, role: "report", language: "html", content },
    ...page.sections
      .filter((section) => "svg" in section)
      .map(({ name, svg }): ReportFile => ({
        name: `${stem}_${name}.svg`,
        role: "picture",
        language: "svg",
        content: standalone(svg),
      })),
  ];
}
