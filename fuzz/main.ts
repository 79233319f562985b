import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { Command, Option } from "commander";
import { wholeNumber } from "../src/cli/flag-values.js";
import { type Campaign, runCampaign } from "./campaign.js";
import { DEPTHS } from "./check.js";
import { FUZZED_LANGUAGES } from "./languages.js";
import { writeRegression } from "./regression.js";
import { type Failure, shrink } from "./shrink.js";

const PROGRESS_EVERY = 100;

interface Flags extends Campaign {
  readonly language: string;
  readonly shrink: number;
  readonly out: string;
}

const flags = new Command("fuzz")
  .description("Compares cstep with another tool on random programs and options.")
  .addOption(new Option("--language <name>", "of the programs").choices(Object.keys(FUZZED_LANGUAGES)).default("c"))
  .option("--seed <number>", "of the first program", wholeNumber, 1)
  .option("--count <number>", "how many programs", wholeNumber, 100)
  .addOption(new Option("--depth <stage>", "how far to take each program").choices(DEPTHS).default("simulate"))
  .option("--shrink <attempts>", "the most programs tried in shrinking one failure", wholeNumber, 500)
  .option("--out <folder>", "where to write shrunk failures", "test/regressions")
  .parse()
  .opts<Flags>();
const language = FUZZED_LANGUAGES[flags.language];

async function keep(failure: Failure): Promise<void> {
  const { trial, subject, verdict } = await shrink(language, failure, flags.shrink);
  const path = join(flags.out, `${flags.language}-${trial.seed}.json`);
  mkdirSync(flags.out, { recursive: true });
  await writeRegression(path, subject, verdict.signature);
  console.log(`${verdict.message}\nwrote ${path}`);
}

const tally = { agreed: 0, infeasible: 0, failed: 0 };
const signatures = new Set<string>();
for await (const { trial, subject, verdict } of runCampaign(language, flags)) {
  if (typeof verdict === "string") {
    tally[verdict]++;
  } else {
    tally.failed++;
    console.log(`seed ${trial.seed}: ${verdict.signature}`);
    // Shrinking is slow, and failures that look alike mostly have one cause.
    if (!signatures.has(verdict.signature)) await keep({ trial, subject, verdict });
    signatures.add(verdict.signature);
  }
  const { agreed, infeasible, failed } = tally;
  const done = agreed + infeasible + failed;
  if (done % PROGRESS_EVERY === 0 || done === flags.count) {
    const seconds = process.uptime().toFixed(0);
    console.log(`${done} programs in ${seconds} s: ${agreed} agreed, ${infeasible} infeasible, ${failed} failed`);
  }
}
process.exitCode = tally.failed > 0 ? 1 : 0;
