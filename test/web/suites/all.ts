// What the workbench does on either kind of store. Within a suite, a test goes on from where the last one ended.
import { describe } from "vitest";
import type { Visit } from "../visit.js";
import { drafts } from "./drafts.js";
import { figures } from "./figures.js";
import { jobs } from "./jobs.js";
import { lists } from "./lists.js";
import { options } from "./options.js";
import { pictures } from "./pictures.js";
import { reading } from "./reading.js";

export function allSuites(visit: Visit) {
  for (const suite of [drafts, jobs, figures, pictures, options, lists, reading])
    describe(suite.name, () => suite(visit));
}
