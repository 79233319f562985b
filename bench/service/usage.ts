// What a server and its job processes use, as Linux reports it.
import { readdirSync, readFileSync } from "node:fs";
import { sumOf } from "../../src/support/collections.js";
import { descendantsOf } from "../../src/support/processes.js";

const TICKS_PER_SECOND = 100;

export interface Memory {
  /** Resident megabytes. */
  readonly server: number;
  readonly total: number;
  readonly children: readonly number[];
}

export function memoryOf(pid: number): Memory {
  const server = Number(/^VmRSS:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1]) / 1024;
  const children = descendantsOf(pid);
  const total = server + sumOf(children, ({ kilobytes }) => kilobytes) / 1024;
  return { server, total, children: children.map((child) => child.pid) };
}

/** Nothing for a process or thread that has ended meanwhile. */
function unlessGone<Item>(read: () => Item[]): Item[] {
  try {
    return read();
  } catch {
    return [];
  }
}

/** From the third field, the state, on. */
function statOf(folder: string): string[] {
  return unlessGone(() => readFileSync(`${folder}/stat`, "utf8").split(") ")[1].split(" "));
}

export interface Activity {
  /** Threads that are on a core or wait for one. */
  readonly runnable: number;
  readonly cpuSeconds: number;
}

export function activityOfChildren(pid: number): Activity {
  const folders = descendantsOf(pid).map((child) => `/proc/${child.pid}`);
  const threads = folders.flatMap((folder) =>
    unlessGone(() => readdirSync(`${folder}/task`)).map((thread) => statOf(`${folder}/task/${thread}`)),
  );
  const userAndSystemTicks = folders.flatMap((folder) => statOf(folder).slice(11, 13));
  return {
    runnable: threads.filter(([state]) => state === "R").length,
    cpuSeconds: sumOf(userAndSystemTicks, Number) / TICKS_PER_SECOND,
  };
}
