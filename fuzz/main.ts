import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { Command, Option } from "commander";
import { wholeNumber } from "../src/cli/flag-values.js";
import { type Campaign, runCampaign } from "./campaign.js";
import { DEPTHS } from "./check.js";
import { CSMITH_LANGUAGES } from "./csmith/language.js";
import { FUZZED_LANGUAGES } from "./languages.js";
import { writeRegression } from "./regression.js";
import { type Failure, shrink } from "./shrink.js";

const PROGRESS_EVERY = 100;
const LANGUAGES = { ...FUZZED_LANGUAGES, ...CSMITH_LANGUAGES };

interface Flags extends Campaign {
  readonly language: string;
  readonly sanitize?: boolean;
  readonly shrink: number;
  readonly out: string;
}

const flags = new Command("fuzz")
  .description("Compares cstep with another tool on random programs and options.")
  .addOption(new Option("--language <name>", "of the programs").choices(Object.keys(LANGUAGES)).default("c"))
  .option("--seed <number>", "of the first program", wholeNumber, 1)
  .option("--count <number>", "how many programs", wholeNumber, 100)
  .addOption(new Option("--depth <stage>", "how far to take each program").choices(DEPTHS).default("simulate"))
  .option("--sanitize", "stop at a C program whose behaviour is undefined")
  .option("--shrink <attempts>", "the most programs tried in shrinking one failure", wholeNumber, 500)
  .option("--out <folder>", "where to write shrunk failures", "test/regressions")
  .parse()
  .opts<Flags>();
const language = LANGUAGES[flags.language];
const sanitized = { ...language, oracle: language.sanitizedOracle ?? language.oracle };

async function keep(failure: Failure): Promise<void> {
  // Only the project's own programs stay well defined whatever is taken from them.
  const { trial, subject, verdict } = await shrink(language.isForeign ? sanitized : language, failure, flags.shrink);
  const path = join(flags.out, `${flags.language}-${trial.seed}.json`);
  mkdirSync(flags.out, { recursive: true });
  await writeRegression(path, subject, verdict.signature);
  console.log(`${verdict.message}\nwrote ${path}`);
}

const tally: Record<string, number> = { agreed: 0, failed: 0 };
let done = 0;
const signatures = new Set<string>();
for await (const { trial, subject, verdict } of runCampaign(flags.sanitize ? sanitized : language, flags)) {
  if (typeof verdict === "string") {
    tally[verdict] = verdict in tally ? tally[verdict] + 1 : 1;
    if (verdict.startsWith("refused")) console.log(`seed ${trial.seed}: ${verdict}`);
  } else {
    tally.failed++;
    console.log(`seed ${trial.seed}: ${verdict.signature}`);
    // Shrinking is slow, and failures that look alike mostly have one cause.
    if (!signatures.has(verdict.signature)) await keep({ trial, subject, verdict });
    signatures.add(verdict.signature);
  }
  if (++done % PROGRESS_EVERY === 0 || done === flags.count) {
    const seconds = process.uptime().toFixed(0);
    const counts = Object.entries(tally).map(([outcome, count]) => `${count} ${outcome}`);
    console.log(`${done} programs in ${seconds} s: ${counts.join(", ")}`);
  }
}
process.exitCode = tally.failed > 0 ? 1 : 0;
