// Does what a page says, as a reader would: in a folder, and against a server, that belong to the test.
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { execa } from "execa";
import { createClient } from "graphql-ws";
import { expect, onTestFinished } from "vitest";
import WebSocket from "ws";
import { packagePath } from "../../src/support/package-path.js";
import { CLI, scratchFolder } from "../support/cli.js";
import { type Block, linesOf, wordsOf } from "./manual.js";

/** What would reach a server that the test did not start, or start one on a port of its own choice. */
const ADDRESS = /:\/\/|localhost|DATABASE_URL|--database|cstep (serve|worker)/;

/** Every entry of every object in an answer. */
const entriesOf = (value: unknown) =>
  typeof value === "object" && value !== null
    ? Object.entries(value).flatMap((entry) => [entry, ...entriesOf(entry[1])])
    : [];

const squeezed = (text: string) => text.split("\n").map((line) => line.trim().replace(/\s+/g, " "));

function expectLines(printed: string, shown: string) {
  let rest = squeezed(printed);
  for (const line of squeezed(shown).filter((text) => text !== "" && text !== "...")) {
    expect(rest, `the command printed:\n${printed}\n`).toContain(line);
    rest = rest.slice(rest.indexOf(line) + 1);
  }
}

async function subscribe(url: string, query: string, variables: Record<string, string>) {
  const client = createClient({ url: url.replace("http", "ws"), webSocketImpl: WebSocket, retryAttempts: 0 });
  onTestFinished(() => client.dispose());
  const events = [];
  for await (const event of client.iterate({ query, variables })) events.push(event);
  return events.at(-1);
}

async function post(url: string, query: string, variables: Record<string, string>) {
  const headers = { "content-type": "application/json" };
  return (await fetch(url, { method: "POST", headers, body: JSON.stringify({ query, variables }) })).json();
}

export class Reader {
  private readonly folder = scratchFolder();
  /** Nothing is inherited that could name a database or a token. */
  private readonly shell = {
    cwd: this.folder,
    extendEnv: false,
    env: { PATH: join(this.folder, "bin") + delimiter + process.env.PATH, HOME: this.folder },
    reject: false,
    all: true,
  } as const;
  /** The ids of earlier answers, as `designId` and so on. */
  private readonly variables: Record<string, string> = {};
  private server?: { url: string; stop: () => Promise<void> };
  private printed = "";

  constructor() {
    cpSync(packagePath("fixtures"), join(this.folder, "fixtures"), { recursive: true });
    for (const name of ["bin", "node_modules"]) mkdirSync(join(this.folder, name));
    symlinkSync(packagePath("."), join(this.folder, "node_modules/cstep"));
    const programs = { cstep: `"${process.execPath}" "${CLI}" "$@"`, npx: '"$@"' };
    for (const [name, command] of Object.entries(programs))
      writeFileSync(join(this.folder, "bin", name), `#!/bin/sh\nexec ${command}\n`, { mode: 0o755 });
    onTestFinished(() => this.server?.stop());
  }

  async follow({ language, text, mark, argument }: Block) {
    if (mark === "not run") return;
    if (mark === "file") writeFileSync(join(this.folder, argument), `${text}\n`);
    else if (mark === "output") expectLines(this.printed, text);
    else if (language === "graphql") await this.ask(text);
    else if (language === "js") await this.run(process.execPath, ["--input-type=module", "--eval", text]);
    else if (language === "sh") await this.runShell(text, Number(argument ?? 0));
  }

  private async run(program: string, args: string[], status = 0) {
    const script = args.at(-1);
    expect(script, "an example may reach only the test's own server").not.toMatch(ADDRESS);
    const { exitCode, all } = await execa(program, args, this.shell);
    expect(exitCode, `${script}\n${all}\n`).toBe(status);
    this.printed = all;
  }

  private async runShell(script: string, status: number) {
    const serves = (line: string) => wordsOf(line).slice(0, 2).join(" ") === "cstep serve";
    const lines = linesOf(script);
    if (!lines.some(serves)) return this.run("bash", ["-e", "-o", "pipefail", "-c", script], status);
    for (const line of lines) await (serves(line) ? this.serve(line) : this.run("bash", ["-c", line], status));
  }

  /** The last of a repeated option counts, so whatever the page says, the server takes a free port on loopback. */
  private async serve(line: string) {
    expect(line, "an example may reach only the test's own server").not.toMatch(/DATABASE_URL|--database|[;&|]/);
    await this.server?.stop();
    const child = execa("bash", ["-c", `exec env ${line} --host 127.0.0.1 --port 0`], this.shell);
    const stop = async () => {
      child.kill();
      await child;
    };
    this.server = { url: "", stop };
    for await (const printed of createInterface(child.stdout)) {
      this.server.url = /serving at (\S+)/.exec(printed)?.[1] ?? "";
      if (this.server.url) return;
    }
    expect.fail(`${line}\n${(await child).all}`);
  }

  private async ask(query: string) {
    if (!this.server) await this.serve("cstep serve");
    const send = query.startsWith("subscription") ? subscribe : post;
    const answer = await send(`${this.server.url}/graphql`, query, this.variables);
    const entries = entriesOf(answer);
    expect(
      entries.flatMap(([key, value]) => (key === "errors" ? value : [])),
      query,
    ).toEqual([]);
    expect(Object.values(answer.data), query).not.toContain(null);
    expect(entries, query).not.toContainEqual(["passed", false]);
    for (const [key, value] of entries) {
      const [name, id] = key === "front" ? ["point", value[0]?.id] : [key, value?.id];
      if (id) this.variables[`${name}Id`] ??= id;
    }
  }
}
