// Finding and ending the programs that cstep has started, and those that they have. All of it can run during an exit.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";

interface ProcessEntry {
  readonly pid: number;
  readonly parent: number;
  readonly kilobytes: number;
}

/** Empty for a process that has gone or is another user's, and on any system but Linux. */
function procFile(pid: number, name: string): string {
  try {
    return readFileSync(`/proc/${pid}/${name}`, "utf8");
  } catch {
    return "";
  }
}

function linuxPids(): number[] {
  return process.platform === "linux" ? readdirSync("/proc").map(Number).filter(Number.isInteger) : [];
}

function linuxEntry(pid: number): ProcessEntry {
  const status = procFile(pid, "status");
  const field = (name: RegExp): number => Number(name.exec(status)?.[1] ?? 0);
  return { pid, parent: field(/^PPid:\s*(\d+)/m), kilobytes: field(/^VmRSS:\s*(\d+)/m) };
}

function allProcesses(): ProcessEntry[] {
  if (process.platform === "linux") return linuxPids().map(linuxEntry);
  if (process.platform === "win32") return [];
  const table = execFileSync("ps", ["-A", "-o", "pid=,ppid=,rss="], { encoding: "utf8" });
  return [...table.matchAll(/(\d+) +(\d+) +(\d+)/g)].map(([, pid, parent, kilobytes]) => ({
    pid: Number(pid),
    parent: Number(parent),
    kilobytes: Number(kilobytes),
  }));
}

export function descendantsOf(pid: number, all = allProcesses()): ProcessEntry[] {
  return all.filter(({ parent }) => parent === pid).flatMap((child) => [child, ...descendantsOf(child.pid, all)]);
}

function send(pid: number, signal: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(pid, signal);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** One that has ended but not been waited for does not count. */
export function isRunning(pid: number): boolean {
  return send(pid, 0) && !/^State:\s*Z/m.test(procFile(pid, "status"));
}

export function killTree(pid: number): void {
  for (const member of [{ pid }, ...descendantsOf(pid)]) send(member.pid, "SIGKILL");
}

/** Ends the group that the process leads, or led. Windows has none, but ends children with their parent. */
export function killGroup(leader: number): void {
  send(process.platform === "win32" ? leader : -leader, "SIGKILL");
}

/** Finds even those that have lost their parent or left their group, but only on Linux. */
export function killByEnvironment(name: string, value: string): void {
  for (const pid of linuxPids()) {
    if (procFile(pid, "environ").split("\0").includes(`${name}=${value}`)) send(pid, "SIGKILL");
  }
}
