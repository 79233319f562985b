// A store of any size, filled with copies of one small real solution.
import { type Kysely, sql } from "kysely";
import type { Library } from "../../src/library/library.js";
import { packSolution } from "../../src/store/attachments.js";
import { isPostgres } from "../../src/store/dialect.js";
import { solutionListing } from "../../src/store/lists/listings.js";
import type { Tables } from "../../src/store/migrations.js";
import type { LibraryRecord, SolutionRecord, StoredSynthesis } from "../../src/store/records.js";
import { requestColumns } from "../../src/store/results.js";
import { newStamp } from "../../src/store/stamp.js";
import { Store } from "../../src/store/store.js";
import { range } from "../../src/support/collections.js";
import { describeDesign, synthesize } from "../../src/synthesize/synthesize.js";
import type { Verification } from "../../src/verify/verification.js";

const SOLUTIONS_OF_A_DESIGN = 25;
/** In any store, so many solutions have the label `RARE`, and so many failed. They are its oldest. */
const FEW = 40;
/** One design in so many has this word in its name. */
export const [COMMON, COMMON_SHARE] = ["filter", 4];
export const RARE = "tape-out";
export const SOURCE = { file: "f.c", language: "c", text: "char f(char a) { return -a; }" } as const;
const LIBRARY: Library = { name: "one", modules: [{ name: "alu", operations: ["other"], delay: 1, area: 1 }] };

export interface LargeStore {
  readonly store: Store;
  /** The oldest design, and a solution that is half as old. */
  readonly designId: string;
  readonly solutionId: string;
  /** Of the oldest design's solutions alone. */
  readonly oldLibraryId: string;
}

async function sampleReport(library: LibraryRecord): Promise<StoredSynthesis> {
  const report = await synthesize(SOURCE, { library: LIBRARY, verify: false });
  const owners = { ...newStamp(), designId: "", jobId: "", parentId: null, library, options: {} };
  return packSolution(owners, report).record.report as StoredSynthesis;
}

function varied(sample: StoredSynthesis, at: number): StoredSynthesis {
  const { callLatency, estimate } = sample;
  return {
    ...sample,
    callLatency: { ...callLatency, expected: (at * 7919) % 10_007 },
    estimate: { ...estimate, area: { ...estimate.area, total: (at * 104_729) % 100_003 } },
    verification: { passed: at >= FEW, mismatch: null } as Verification,
  };
}

/** Each with its job, in three statements. */
async function insertSolutions(db: Kysely<Tables>, records: readonly SolutionRecord[]): Promise<void> {
  const jobs = records.map(({ jobId, designId, library, createdAt, report }) => ({
    ...requestColumns({ kind: "synthesize", designId, libraryId: library.id, options: {} }),
    id: jobId,
    status: (report as StoredSynthesis).verification?.passed ? ("succeeded" as const) : ("failed" as const),
    errors: "[]",
    created_at: createdAt,
  }));
  const rows = records.map((record) => ({
    id: record.id,
    design_id: record.designId,
    job_id: record.jobId,
    body: JSON.stringify(record),
  }));
  await db.insertInto("jobs").values(jobs).execute();
  await db.insertInto("solutions").values(rows).execute();
  await db.insertInto("solution_listings").values(records.map(solutionListing)).execute();
}

export async function fillStore(db: Kysely<Tables>, size: number): Promise<LargeStore> {
  const store = new Store(db);
  const [old, usual] = await Promise.all(range(2).map(() => store.addLibrary({ parentId: null, library: LIBRARY })));
  const [sample, summary] = [await sampleReport(usual), await describeDesign(SOURCE)];
  const made: Pick<SolutionRecord, "id" | "designId">[] = [];
  for (const number of range(size / SOLUTIONS_OF_A_DESIGN)) {
    await db.transaction().execute(async (transaction) => {
      const name = number === 0 ? "oldest" : `${number % COMMON_SHARE === 1 ? COMMON : "kernel"}_${number}`;
      const source = number === 0 ? SOURCE : { ...SOURCE, file: `${name}.c` };
      const { id: designId } = await new Store(transaction).addDesign({ name, parentId: null, source, summary });
      const shared = { designId, parentId: null, library: number === 0 ? old : usual, options: {} };
      const records = range(SOLUTIONS_OF_A_DESIGN).map((at) => {
        return { ...shared, jobId: newStamp().id, ...newStamp(), report: varied(sample, made.length + at) };
      });
      await insertSolutions(transaction, records);
      made.push(...records.map(({ id }) => ({ id, designId })));
    });
  }
  for (const { id } of made.slice(0, FEW)) await store.relabel("solution", id, () => [RARE]);
  // As autovacuum would have done while such a store grew.
  if (isPostgres(db)) await sql`vacuum analyze`.execute(db);
  return { store, designId: made[0].designId, solutionId: made[size / 2].id, oldLibraryId: old.id };
}
