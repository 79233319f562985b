/** Work that many things ask for, and that must not overlap itself. Requests that come while it runs share one more run. */
export class Chore {
  private last = Promise.resolve();
  private pending = false;
  private stopped = false;

  constructor(
    private readonly work: () => Promise<void>,
    private readonly onError: (error: unknown) => void,
  ) {}

  readonly request = (): void => {
    if (this.pending) return;
    this.pending = true;
    this.last = this.last.then(async () => {
      this.pending = false;
      if (!this.stopped) await this.work().catch(this.onError);
    });
  };

  /** Runs once more, and then no more. */
  async finish(): Promise<void> {
    this.request();
    await this.last;
    await this.stop();
  }

  /** Waits for the run that is under way, and starts no other. */
  stop(): Promise<void> {
    this.stopped = true;
    return this.last;
  }
}
