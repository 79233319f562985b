import { Turns } from "../support/turns.js";
import { sweepWorkspaces } from "../tools/workspace.js";
import { Child, type ChildOptions } from "./child.js";
import type { TaskContext } from "./explore-task.js";
import type { TaskRunner } from "./task-runner.js";
import type { TaskInput, TaskName, TaskOutput } from "./tasks.js";

/** Long enough that a pause between tasks does not cost a process its compiled code. */
const IDLE_MS = 60_000;

/** Runs each task in a process that does no other meanwhile, so whatever goes wrong fails only that task. */
export class ProcessPool implements TaskRunner {
  private readonly children = new Set<Child>();
  /** Each with the timer that will end it, the one last used last. */
  private readonly idle = new Map<Child, NodeJS.Timeout>();
  private readonly turns: Turns;
  private closed = false;

  constructor(
    size: number,
    private readonly options: ChildOptions,
  ) {
    this.turns = new Turns(size);
    sweepWorkspaces();
  }

  run<Name extends TaskName>(name: Name, input: TaskInput<Name>, context: TaskContext = {}): Promise<TaskOutput<Name>> {
    return this.turns.take(async () => {
      if (this.closed) throw new Error("the worker pool is closed");
      const child = this.takeIdle() ?? this.start();
      try {
        return (await child.run({ name, input, width: context.executor?.width }, context)) as TaskOutput<Name>;
      } finally {
        if (child.usable)
          this.idle.set(
            child,
            setTimeout(() => void child.end(), IDLE_MS),
          );
      }
    }, context.signal);
  }

  async close(): Promise<void> {
    this.closed = true;
    await Promise.all([...this.children].map((child) => child.end()));
  }

  private start(): Child {
    const child = new Child(this.options);
    this.children.add(child);
    void child.ended.then(() => {
      this.children.delete(child);
      this.wake(child);
    });
    return child;
  }

  private takeIdle(): Child | undefined {
    const child = [...this.idle.keys()].findLast(({ usable }) => usable);
    if (child) this.wake(child);
    return child;
  }

  private wake(child: Child): void {
    clearTimeout(this.idle.get(child));
    this.idle.delete(child);
  }
}
