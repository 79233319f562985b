// A PostgreSQL of the tests' own, in a temporary folder and on no network port. It starts when a test first asks.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { execaSync } from "execa";

const DEBIAN = "/usr/lib/postgresql";
export const STARTER = "starter";

// The shell stops the server when its input ends, which also happens when the test run is killed.
const KEEPER = `
  "$1/initdb" -D data -U cstep -A trust -E UTF8 --no-locale --no-sync >/dev/null || exit
  ("$1/postgres" -D data -k "$2" -p 5432 -h "" -F -N 300 -c log_min_messages=log || kill $$) &
  read -r _
  kill -QUIT "$(head -n 1 data/postmaster.pid)"
  trap "" TERM
  wait
  rm -rf "$2"`;

function findPrograms() {
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).sort((a, b) => Number(b) - Number(a)) : [];
  const folders = [...(process.env.PATH ?? "").split(delimiter), ...versions.map((name) => join(DEBIAN, name, "bin"))];
  const found = folders.find((folder) => ["initdb", "postgres"].every((name) => existsSync(join(folder, name))));
  if (!found) throw new Error("the PostgreSQL server is not installed; `npm run setup test` installs it");
  return found;
}

/** PostgreSQL refuses to run as root. */
function unprivileged(folder: string) {
  if (process.getuid?.() !== 0) return {};
  const [uid, gid] = ["-u", "-g"].map((flag) => Number(execaSync("id", [flag, "nobody"]).stdout));
  chownSync(folder, uid, gid);
  return { uid, gid };
}

async function launch(folder: string) {
  const keeper = spawn("sh", ["-c", KEEPER, "sh", findPrograms(), folder], {
    ...unprivileged(folder),
    cwd: folder,
    env: { PATH: process.env.PATH },
    detached: true,
  });
  const ended = once(keeper, "exit");
  let log = "";
  await new Promise<void>((resolve, reject) => {
    keeper.stderr.on("data", (text) => {
      log = (log + String(text)).slice(-4000);
      if (log.includes("ready to accept connections")) resolve();
    });
    ended.then(() => reject(new Error(`PostgreSQL did not start:\n${log}`)), reject);
  });
  return async () => {
    keeper.stdin.end();
    await ended;
  };
}

/** A connection to the socket `STARTER` in the folder ends once the server is up, or else tells why it is not. */
export async function offerPostgres() {
  const folder = mkdtempSync(join(tmpdir(), "cstep-pg-"));
  let launched: ReturnType<typeof launch> | undefined;
  const starter = createServer((socket) => {
    socket.on("error", () => undefined);
    (launched ??= launch(folder)).then(
      () => socket.end(),
      (error: Error) => socket.end(error.message),
    );
  });
  await once(starter.listen(join(folder, STARTER)), "listening");
  const close = async () => {
    starter.close();
    const stop = await launched?.catch(() => undefined);
    await stop?.();
    rmSync(folder, { recursive: true, force: true });
  };
  return { folder, close };
}
