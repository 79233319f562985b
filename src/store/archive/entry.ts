// One record of an archive, and the checks that a stranger's record must pass.
import { z } from "zod/v3";
import { LANGUAGES } from "../../frontend/source.js";
import { validateLibrary } from "../../library/parse.js";
import type { SourceLocation } from "../../support/errors.js";
import { faultsOf, listOf, numberIn, oneOf, record, saying, shapeError, text } from "../../support/shape.js";
import { WAVEFORM } from "../attachments.js";
import { isLabel, LABEL_RULE, MOST_LABELS } from "../labels.js";
import {
  type DesignRecord,
  type FindingsRecord,
  type ImplementationRecord,
  JOB_KINDS,
  JOB_STATUSES,
  type JobRecord,
  type LibraryRecord,
  type PointRecord,
  type SolutionRecord,
} from "../records.js";

/** Left out where there are none, as always in format 1. */
interface Labels {
  labels?: readonly string[];
}

interface Contents {
  library: { record: LibraryRecord };
  design: Labels & { record: DesignRecord };
  job: { record: Omit<JobRecord, "requestKey"> };
  exploration: { record: FindingsRecord };
  point: { record: PointRecord };
  solution: Labels & { record: SolutionRecord; attachments: readonly (readonly [name: string, content: string])[] };
  /** The bitstream is in base64. */
  implementation: { record: ImplementationRecord; bitstream: string | null };
}

export type EntryKind = keyof Contents;
export type Entry<Kind extends EntryKind = EntryKind> = {
  [One in Kind]: Readonly<{ kind: One } & Contents[One]>;
}[Kind];

/** Each kind needs only those before it. */
export const TABLE_OF = {
  library: "libraries",
  design: "designs",
  job: "jobs",
  exploration: "explorations",
  point: "points",
  solution: "solutions",
  implementation: "implementations",
} as const satisfies Record<EntryKind, string>;

export const ENTRY_KINDS = Object.keys(TABLE_OF) as EntryKind[];

/** Checks the keys that the store goes by, and lets the others pass. */
function having<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, "passthrough"> {
  return z.object(shape, saying("must be an object")).passthrough();
}

const id = text.regex(/^[\da-f]{24}$/, "must be an id");
const pointId = text.regex(/^[\da-f]{24}-[\da-f]{12}$/, "must be a point's id");
const time = text.datetime("must be a time in ISO 8601");
const stamp = { id, createdAt: time };
const fileName = text.regex(/^\w[\w.-]*$/, "must be a file's name without a folder");
const labels = listOf(text.refine(isLabel, LABEL_RULE)).max(MOST_LABELS, `must be ${MOST_LABELS} at most`).optional();
const libraryCopy = having({ id: text, library: having({}) });
const options = having({ allowPaths: z.undefined(saying("is only for the user of a machine to give")) });

const request = having({
  kind: oneOf(JOB_KINDS),
  designId: id,
  libraryId: text,
  solutionId: id.optional(),
  explorationId: id.optional(),
  pointId: pointId.optional(),
  options,
  constraints: options.optional(),
});

const SHAPES: Record<EntryKind, z.ZodRawShape> = {
  library: { record: having({ ...stamp, parentId: text.nullable(), library: having({}) }) },
  design: {
    record: having({
      ...stamp,
      name: text,
      parentId: id.nullable(),
      source: having({ file: text, text, language: oneOf(LANGUAGES) }),
      summary: having({}),
    }),
    labels,
  },
  job: {
    record: having({
      ...stamp,
      request,
      status: oneOf(JOB_STATUSES),
      fraction: numberIn(0, 1, "must be from 0 to 1").nullable(),
      attempts: numberIn(0, 1_000_000, "must be a count").int(),
      errors: listOf(having({ code: text, message: text })),
      startedAt: time.nullable(),
      finishedAt: time.nullable(),
    }),
  },
  exploration: { record: having({ id, library: libraryCopy, front: listOf(pointId) }) },
  point: { record: having({ id: pointId, explorationId: id, point: having({ overrides: options }) }) },
  solution: {
    record: having({
      ...stamp,
      designId: id,
      jobId: id,
      pointId: pointId.optional(),
      parentId: id.nullable(),
      library: libraryCopy,
      options,
      report: having({ files: listOf(having({ name: fileName })).optional() }),
    }),
    attachments: listOf(z.tuple([text, text], saying("must be a name and a text"))),
    labels,
  },
  implementation: {
    record: having({ ...stamp, solutionId: id, jobId: id, report: having({}) }),
    bitstream: text.regex(/^[A-Za-z\d+/]*={0,2}$/, "must be in base64").nullable(),
  },
};

const [firstSchema, ...otherSchemas] = ENTRY_KINDS.map((kind) => record({ kind: z.literal(kind), ...SHAPES[kind] }));
const entrySchema = z.discriminatedUnion(
  "kind",
  [firstSchema, ...otherSchemas],
  saying(`must be one of ${ENTRY_KINDS.join(", ")}`),
);

function matchesItsFiles({ record: { report }, attachments }: Entry<"solution">): boolean {
  const names = attachments.map(([name]) => name);
  const files = "files" in report ? report.files.map(({ name }) => name) : [];
  const held = names.filter((name) => name !== WAVEFORM);
  return new Set(names).size === names.length && held.sort().join("/") === files.sort().join("/");
}

export function checkEntry(value: unknown, place: SourceLocation): Entry {
  const result = entrySchema.safeParse(value);
  if (!result.success) throw shapeError("archive", result.error.issues.flatMap(faultsOf), () => place);
  // Not zod's copy, which has its keys in another order.
  const entry = value as Entry;
  if (entry.kind === "library") validateLibrary(entry.record.library, () => place);
  if (entry.kind === "solution" || entry.kind === "exploration")
    validateLibrary(entry.record.library.library, () => place);
  if (entry.kind === "solution" && !matchesItsFiles(entry))
    throw shapeError("archive", [{ path: ["attachments"], message: "must be the solution's files" }], () => place);
  return entry;
}
