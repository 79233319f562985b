import type { Command } from "commander";
import type { ArchiveFlags, ExportFlags } from "./commands/archive.js";

export function addDataFlag(command: Command): Command {
  return command.option(
    "--data <folder>",
    "where designs and solutions are kept, unless DATABASE_URL is set",
    ".cstep",
  );
}

export function addStoreCommands(program: Command): void {
  addDataFlag(program.command("export"))
    .description("write a server's store, or some of its designs, to an archive")
    .argument("<file>", "the archive: compressed if its name ends in .gz, and standard output for -")
    .option("--design <id>", "only this design, with all that it needs; may be repeated", (id, ids: string[] = []) => [
      ...ids,
      id,
    ])
    .option("--json", "print one JSON object")
    .action(async (file: string, flags: ExportFlags) => (await import("./commands/archive.js")).runExport(file, flags));

  addDataFlag(program.command("import"))
    .description("add an archive's records to a server's store")
    .argument("<file>", "the archive, or - for standard input")
    .option("--json", "print one JSON object")
    .action(async (file: string, flags: ArchiveFlags) =>
      (await import("./commands/archive.js")).runImport(file, flags),
    );
}
