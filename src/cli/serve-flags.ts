import type { Command } from "commander";
import type { ServeFlags } from "./commands/serve.js";
import { wholeNumber } from "./flags.js";

export function addServeCommand(program: Command): void {
  program
    .command("serve")
    .description("serve the workbench and the GraphQL API")
    .option("--port <number>", "the port; 0 picks a free one", wholeNumber, 4000)
    .option("--host <address>", "the address to listen on", "127.0.0.1")
    .option("--data <folder>", "where designs and solutions are kept", ".cstep")
    .option("--example", "give an empty store verified examples to query")
    .action(async (flags: ServeFlags) => (await import("./commands/serve.js")).runServe(flags));
}
