// What passes between a task and its host, whether the task runs on another thread or in another process.
import type { Evaluation, Subject } from "../explore/evaluate.js";
import type { Candidate } from "../explore/report.js";
import { CstepError } from "../support/errors.js";
import type { News, TaskContext } from "./explore-task.js";
import type { TaskName } from "./tasks.js";

export interface Order {
  readonly name: TaskName;
  readonly input: unknown;
  /** Given when the host has an executor for the task's candidates. */
  readonly width?: number;
}

/** An error loses its class and fields on the way, so an expected one travels as data. */
export type Reply<Output = unknown> =
  { readonly output: Output } | Pick<CstepError, "kind" | "diagnostics"> | { readonly error: unknown };

/** Asks the host's executor for an evaluation. A subject is sent only the first time. */
export interface Question {
  readonly question: number;
  readonly subjectId: number;
  readonly subject?: Subject;
  readonly candidate: Candidate;
}

export interface Answer {
  readonly question: number;
  readonly width: number;
  readonly reply: Reply<Evaluation>;
}

/** `hurry` ends the searches with the best so far. `stop` also stops outside tools. */
export type ToTask = "hurry" | "stop" | Answer;

export type FromTask = { readonly stage: string } | News | Question;

/** A `spent` process should take no further task. An `exhausted` one is over its memory limit. */
export type FromProcess = FromTask | { readonly reply: Reply; readonly spent: boolean } | { readonly exhausted: true };

/** Rejects with any error that was not expected. */
export async function replyOf<Output>(work: () => Output | Promise<Output>): Promise<Reply<Output>> {
  try {
    return { output: await work() };
  } catch (error) {
    if (error instanceof CstepError) return { kind: error.kind, diagnostics: error.diagnostics };
    throw error;
  }
}

export function outputOf<Output>(reply: Reply<Output>): Output {
  if ("output" in reply) return reply.output;
  throw "error" in reply ? reply.error : new CstepError(reply.kind, reply.diagnostics);
}

/** The host's side: passes on what a task tells, and answers what it asks. */
export function listenerFor(
  { onProgress, onNews, executor }: TaskContext,
  send: (message: ToTask) => void,
): (message: FromTask) => void {
  const subjects: Subject[] = [];
  const answer = async ({ question, subjectId, subject, candidate }: Question): Promise<void> => {
    if (!executor) return;
    if (subject) subjects[subjectId] = subject;
    const evaluate = (): Promise<Evaluation> => executor.evaluate(subjects[subjectId], candidate);
    const reply = await replyOf(evaluate).catch((error: unknown) => ({ error: new Error(String(error)) }));
    send({ question, width: executor.width, reply });
  };
  return (message) => {
    if ("stage" in message) onProgress?.(message.stage);
    else if ("question" in message) void answer(message);
    else onNews?.(message);
  };
}
