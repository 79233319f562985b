import { metricChanges } from "../../edit/changes.js";
import type { Edit, EditKind } from "../../edit/edit.js";
import { findHints } from "../../edit/hints.js";
import { CONSTRAINT_NAMES, editSolution, rebuild, type ResynthesisOptions, resynthesize } from "../../edit/revise.js";
import { inputError } from "../../support/errors.js";
import { changeLines, hintLines } from "../edit-summary.js";
import { flagOf, type SynthesisFlags } from "../flags.js";
import { printJson, printLines, withProgress } from "../output.js";
import { readSolution, requireSavable, save } from "../saved.js";
import { printSynthesis, writeSynthesis } from "../synthesis.js";

export type EditFlags = Pick<SynthesisFlags, "save" | "out" | "verify" | "json"> &
  Omit<Edit, "kind"> &
  ResynthesisOptions;

const RESYNTHESIS = [...CONSTRAINT_NAMES, "replaceConstraints"];

function requireConstraints(fields: object): void {
  const other = Object.keys(fields).find((name) => !RESYNTHESIS.includes(name));
  if (other !== undefined)
    throw inputError(
      "invalid-edit",
      `resynthesize takes ${RESYNTHESIS.map(flagOf).join(", ")}, and not ${flagOf(other)}`,
    );
}

export async function runEdit(file: string, kind: EditKind | "resynthesize", flags: EditFlags): Promise<void> {
  requireSavable(flags);
  const { save: path, out, verify, json, ...fields } = flags;
  if (kind === "resynthesize") requireConstraints(fields);
  const parent = await readSolution(file, verify);
  const { recipe, report } = await withProgress((context) =>
    kind === "resynthesize"
      ? resynthesize(parent, fields, context)
      : editSolution(parent, { kind, ...fields }, context),
  );
  const { source, library, options } = recipe;
  const changes = metricChanges(await rebuild({ ...parent, options: { ...parent.options, verify: false } }), report);
  const written = await writeSynthesis({ source, options: { ...options, library }, report }, file, { out });
  await save(written, file, path);
  printSynthesis(written, { json, verify }, { changes });
  if (!json) printLines(changeLines(changes));
}

export async function runHints(file: string, { json }: Pick<SynthesisFlags, "json">): Promise<void> {
  const hints = await findHints(await readSolution(file));
  if (json) printJson(hints);
  else printLines(hintLines(hints));
}
