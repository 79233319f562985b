import { Command, Option } from "commander";
import type { EditKind } from "../edit/edit.js";
import { ICE40_DEVICES } from "../library/library.js";
import { VERSION } from "../support/version.js";
import type { CharacterizeFlags } from "./commands/characterize.js";
import type { ExploreFlags } from "./commands/explore.js";
import type { EditFlags } from "./commands/edit.js";
import { addEditFlags } from "./edit-flags.js";
import {
  addClockFlags,
  addConstraintFlags,
  addExploreFlags,
  addMeasuringFlags,
  addSaveFlag,
  addScheduleFlags,
  addSourceFlags,
  addSynthesisFlags,
  onDesign,
  type ScheduleFlags,
  type SourceFlags,
  type SynthesisFlags,
} from "./flags.js";
import { addServeCommand } from "./serve-flags.js";
import { addStoreCommands } from "./store-flags.js";
import { addWorkerCommand } from "./worker-flags.js";

/** Each command's code loads only when it runs, so that none pays for another's dependencies. */
export function createProgram(): Command {
  const program = new Command("cstep")
    .description("High-level synthesis: an algorithm in, a checked datapath and controller in VHDL out")
    .version(VERSION)
    .addHelpText("after", "\nTo begin: cstep synth FILE. For a command's options: cstep COMMAND --help.")
    .exitOverride()
    .configureOutput({ outputError: () => undefined });

  addMeasuringFlags(addSaveFlag(addSynthesisFlags(program.command("synth"))))
    .description("turn a design, or a saved solution, into verified hardware")
    .action(
      onDesign(async (file: string, flags: SynthesisFlags) =>
        (await import("./commands/synth.js")).runSynth(file, flags),
      ),
    );

  addEditFlags(program.command("edit"))
    .description("change one thing in a saved solution, and verify the result")
    .action(async (file: string, kind: EditKind | "resynthesize", flags: EditFlags) =>
      (await import("./commands/edit.js")).runEdit(file, kind, flags),
    );

  program
    .command("hints")
    .description("show where a saved solution loses time, and edits to try")
    .argument("<file>", "a saved solution")
    .option("--json", "print one JSON object")
    .action(async (file: string, flags: { json?: boolean }) =>
      (await import("./commands/edit.js")).runHints(file, flags),
    );

  addMeasuringFlags(addSaveFlag(addSynthesisFlags(program.command("implement"))))
    .description("do what synth does, then run the library's real tools and compare them with the estimates")
    .action(
      onDesign(async (file: string, flags: SynthesisFlags) =>
        (await import("./commands/implement.js")).runImplement(file, flags),
      ),
    );

  addScheduleFlags(program.command("schedule"))
    .description("schedule a design, and stop there")
    .action(
      onDesign(async (file: string, flags: ScheduleFlags) =>
        (await import("./commands/schedule.js")).runSchedule(file, flags),
      ),
    );

  addExploreFlags(program.command("explore"))
    .description("find the designs that no other beats, and build any of them")
    .action(
      onDesign(async (file: string, flags: ExploreFlags) =>
        (await import("./commands/explore.js")).runExplore(file, flags),
      ),
    );

  addClockFlags(program.command("clock"))
    .description("list and rate the clocks that are worth trying")
    .action(
      onDesign(async (file: string, flags: ScheduleFlags) =>
        (await import("./commands/clock.js")).runClock(file, flags),
      ),
    );

  addConstraintFlags(program.command("bounds"))
    .description("give lower bounds on steps, units and their widths")
    .action(
      onDesign(async (file: string, flags: ScheduleFlags) =>
        (await import("./commands/bounds.js")).runBounds(file, flags),
      ),
    );

  addSourceFlags(program.command("graph"))
    .description("print a design as a JSON graph")
    .action(
      onDesign(async (file: string, flags: SourceFlags) => (await import("./commands/graph.js")).runGraph(file, flags)),
    );

  program
    .command("characterize")
    .description("make a library by running cstep's hardware through the real tools")
    .option("--liberty <file>", "the standard cells to measure")
    .addOption(
      new Option("--device <name>", "the FPGA to measure")
        .choices(ICE40_DEVICES.map((device) => `ice40-${device}`))
        .conflicts("liberty"),
    )
    .addOption(new Option("--package <name>", "the FPGA's package").conflicts("liberty"))
    .requiredOption("-o, --out <file>", "the library to write")
    .option("--name <name>", "the library's name")
    .option("--base <file>", "a library whose figures for layout and flip-flop power carry over")
    .option("--cache <folder>", "keeps every measurement, so that none is made twice")
    .option("--fast-adder", "offer a Kogge-Stone adder too")
    .option("--quick", "measure fewer widths and designs")
    .option("--json", "print one JSON object")
    .action(async (flags: CharacterizeFlags) => (await import("./commands/characterize.js")).runCharacterize(flags));

  addServeCommand(program);
  addWorkerCommand(program);
  addStoreCommands(program);

  program
    .command("doctor")
    .description("check which outside tools are installed")
    .option("--json", "print one JSON object")
    .action(async (flags: { json?: boolean }) => (await import("./commands/doctor.js")).runDoctor(flags));

  return program;
}
