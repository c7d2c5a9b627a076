// The workers that compute costly jobs. Ending one is the only way to stop its job, and loses all that it remembers.

import type { Task } from "../protocol.ts";
import { Connection } from "./connection.ts";

const MOST_HELPERS = 4;
/**
 * For this many milliseconds a job is expected to end soon. So the next job waits for its helper, which may have done
 * much of that work, and the helper is spared even if nobody wants its job.
 */
const PATIENCE = 500;

export class Helpers {
  readonly #module: WebAssembly.Module;
  readonly #deliver: (key: string, outcome: string | null) => void;
  readonly #busy = new Map<Connection, { key: string; since: number }>();
  /** The helper that was the last to finish, or a fresh one. */
  #idle: Connection | undefined;

  /** `deliver` gets no outcome if the job brought its helper down. */
  constructor(module: WebAssembly.Module, deliver: (key: string, outcome: string | null) => void) {
    this.#module = module;
    this.#deliver = deliver;
  }

  get areBusy(): boolean {
    return this.#busy.size > 0;
  }

  get haveRoom(): boolean {
    return this.#busy.size < MOST_HELPERS && [...this.#busy.values()].every(({ since }) => isOverdue(since));
  }

  /** Starts a helper before it is needed. */
  prepare(): void {
    if (!this.areBusy) {
      this.#idle ??= new Connection(this.#module);
    }
  }

  async compute(task: Task): Promise<void> {
    const helper = this.#idle ?? new Connection(this.#module);
    this.#idle = undefined;
    this.#busy.set(helper, { key: task.key, since: performance.now() });
    const finished = await helper.ask("compute", { task }).catch(() => null);
    const wasEnded = !this.#busy.delete(helper);
    if (wasEnded) {
      return;
    }
    if (finished === null || finished.isSpent) {
      helper.end("it has reached a limit");
    } else {
      this.#makeIdle(helper);
    }
    this.#deliver(task.key, finished?.outcome ?? null);
  }

  #makeIdle(helper: Connection): void {
    this.#idle?.end("it is not needed");
    this.#idle = helper;
  }

  /** Ends the helpers that are at work on any job but these. */
  keepOnly(wanted: string[]): void {
    for (const [helper, { key, since }] of this.#busy) {
      if (!wanted.includes(key) && isOverdue(since)) {
        this.#end(helper);
      }
    }
  }

  endAll(): void {
    for (const helper of this.#busy.keys()) {
      this.#end(helper);
    }
  }

  #end(helper: Connection): void {
    this.#busy.delete(helper);
    helper.end("its job is not wanted");
  }
}

function isOverdue(since: number): boolean {
  return performance.now() - since > PATIENCE;
}
