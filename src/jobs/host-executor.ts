import type { Evaluation, Subject } from "../explore/evaluate.js";
import type { Executor } from "../explore/executor.js";
import type { Candidate } from "../explore/report.js";
import { obtain } from "../support/collections.js";
import { type Answer, outputOf, type Question } from "./messages.js";

/** Stands, inside a task, for the executor of its host. */
export class HostExecutor implements Executor {
  private readonly subjectIds = new Map<Subject, number>();
  private readonly open = new Map<number, (reply: Answer["reply"]) => void>();
  private asked = 0;

  constructor(
    public width: number,
    private readonly ask: (question: Question) => void,
  ) {}

  async evaluate(subject: Subject, candidate: Candidate): Promise<Evaluation> {
    const known = this.subjectIds.has(subject);
    const subjectId = obtain(this.subjectIds, subject, () => this.subjectIds.size);
    const question = this.asked++;
    this.ask({ question, subjectId, subject: known ? undefined : subject, candidate });
    return outputOf(await new Promise<Answer["reply"]>((resolve) => this.open.set(question, resolve)));
  }

  hear({ question, width, reply }: Answer): void {
    this.width = width;
    this.open.get(question)?.(reply);
    this.open.delete(question);
  }

  close(): Promise<void> {
    return Promise.resolve();
  }
}
