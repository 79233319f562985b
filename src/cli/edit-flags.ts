import { Argument, type Command } from "commander";
import { EDIT_KINDS } from "../edit/edit.js";
import { nanoseconds, wholeNumber } from "./flag-values.js";
import { addLimitFlags, addSaveFlag } from "./flags.js";

export function addEditFlags(command: Command): Command {
  command
    .argument("<file>", "a saved solution")
    .addArgument(new Argument("<edit>", "what to do").choices([...EDIT_KINDS, "resynthesize"]))
    .option("--operation <id>", "for move, pin, unpin, rebind-operation and branch")
    .option("--step <number>", "for move and pin", wholeNumber)
    .option("--unit <name>", "for rebind-operation and swap-module")
    .option("--module <name>", "for swap-module")
    .option("--value <name>", "for rebind-value")
    .option("--register <name>", "for rebind-value: where the value goes")
    .option("--from-register <name>", "for rebind-value: where it is now")
    .option("--state <name>", "for split-state, merge-states and stretch-state")
    .option("--operations <id,...>", "for split-state: those that move", (ids) => ids.split(","))
    .option("--cycles <count>", "for stretch-state", wholeNumber)
    .option("--clock <ns>", "for set-clock and resynthesize", nanoseconds)
    .option("--fit-clock", "afterwards, take the shortest clock that works")
    .optionsGroup("For resynthesize, in place of the solution's own:")
    .option("--replace-constraints", "drop those of the solution that are not given again");
  return addSaveFlag(addLimitFlags(command).optionsGroup("Output:"))
    .option("--no-verify", "skip the simulation")
    .option("-o, --out <folder>", "where to write the files (default: out/ENTITY)")
    .option("--json", "print one JSON object");
}
