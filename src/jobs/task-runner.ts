import type { TaskContext } from "./explore-task.js";
import type { TaskInput, TaskName, TaskOutput } from "./tasks.js";

export interface TaskRunner {
  /** Rejects with the task's `CstepError`. */
  run<Name extends TaskName>(name: Name, input: TaskInput<Name>, context?: TaskContext): Promise<TaskOutput<Name>>;
}
