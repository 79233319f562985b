import { EventEmitter, once } from "node:events";

/** Lets only so many pieces of work go on at a time. */
export class Turns {
  private readonly events = new EventEmitter().setMaxListeners(0);

  constructor(private free: number) {}

  /** Rejects if the signal aborts before the work has begun. */
  async take<Result>(work: () => Promise<Result>, signal?: AbortSignal): Promise<Result> {
    while (this.free === 0) await once(this.events, "free", { signal });
    signal?.throwIfAborted();
    this.free--;
    try {
      return await work();
    } finally {
      this.free++;
      this.events.emit("free");
    }
  }
}
