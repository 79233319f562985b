// The entry point of a worker thread.
import { type MessagePort, receiveMessageOnPort } from "node:worker_threads";
import type { TaskContext } from "./explore-task.js";
import { HostExecutor } from "./host-executor.js";
import { type FromTask, type Order, type Reply, replyOf, type ToTask } from "./messages.js";
import { TASKS } from "./tasks.js";

export interface ThreadOrder extends Order {
  /** `FromTask` goes out through it, and `ToTask` comes in. */
  readonly port: MessagePort;
}

export default async function runTask({ name, input, width, port }: ThreadOrder): Promise<Reply> {
  const tell = (message: FromTask): void => port.postMessage(message);
  const executor = width === undefined ? undefined : new HostExecutor(width, tell);
  const stop = new AbortController();
  let hurried = false;
  const heed = (message: ToTask): void => {
    if (typeof message === "string") hurried = true;
    else executor?.hear(message);
    if (message === "stop") stop.abort();
  };
  port.on("message", heed);
  // A search never yields to the event loop, so it has to fetch the message itself.
  const isCancelled = (): boolean => {
    const received = receiveMessageOnPort(port);
    if (received) heed(received.message as ToTask);
    return hurried;
  };
  const onProgress = (stage: string): void => tell({ stage });
  const task = TASKS[name] as (input: unknown, context: TaskContext) => unknown;
  try {
    return await replyOf(() => task(input, { signal: stop.signal, onProgress, onNews: tell, isCancelled, executor }));
  } finally {
    port.close();
  }
}
