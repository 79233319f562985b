import { once } from "node:events";
import { join } from "node:path";
import { execa } from "execa";
import { expect, onTestFinished } from "vitest";
import { CLI } from "../support/cli.js";

export const DESIGN = { name: "f", language: "C", source: "int f(int a, int b) { return a * b + a; }" };
const JOB = "id status attempts reused errors { code message }";

/** `cstep serve` as a process of its own. With `fileBlocks`, none of its files may grow beyond that. */
export async function spawnServer(
  { root, env }: { root: string; env: Record<string, string> },
  flags: string[] = [],
  fileBlocks?: number,
) {
  const limit = fileBlocks === undefined ? "" : `ulimit -f ${fileBlocks};`;
  const command = [process.execPath, CLI, "serve", "--port", "0", "--data", join(root, "data"), ...flags];
  const options = { env, reject: false };
  const server = execa("sh", ["-c", `${limit} exec "$@"`, "sh", ...command], options);
  const stop = (signal: NodeJS.Signals) => {
    server.kill(signal);
    return server;
  };
  onTestFinished(async () => void (await stop("SIGTERM")));
  const greeting = await Promise.race([once(server.stdout, "data"), server.then(({ stderr }) => stderr)]);
  expect(String(greeting)).toContain("serving at");
  const url = `${/http:\S+/.exec(String(greeting))?.[0]}/graphql`;

  const ask = async (query: string, variables = {}) => {
    const access = "CSTEP_TOKEN" in env && { authorization: `Bearer ${env.CSTEP_TOKEN}` };
    const request = { method: "POST", headers: { "content-type": "application/json", ...access } };
    const response = await fetch(url, { ...request, body: JSON.stringify({ query, variables }) });
    const { data, errors } = JSON.parse(await response.text());
    expect(errors).toBeUndefined();
    return data;
  };
  const mutate = async (name: string, input: object, fields: string) => {
    const type = `${name[0].toUpperCase()}${name.slice(1)}Input`;
    const query = `mutation ($input: ${type}!) { ${name}(input: $input) { ${fields} errors { code message } } }`;
    return (await ask(query, { input }))[name];
  };
  return {
    url,
    stop,
    ask,
    mutate,
    run: (name: string, input: object = {}) =>
      mutate(
        name,
        { ...("designId" in input ? {} : { design: DESIGN }), waitSeconds: 100, ...input },
        `job { ${JOB} }`,
      ),
    job: async (id: string) => (await ask(`query ($id: ID!) { job(id: $id) { ${JOB} } }`, { id })).job,
  };
}
