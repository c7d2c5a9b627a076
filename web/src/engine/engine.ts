// Keeps the front worker up to date with the text, has it work in short slices, and takes its costly jobs to helpers.

import type { Answer, Fields, Order, Questions, Requests, View } from "../protocol.ts";
import { Connection, compileEngine } from "./connection.ts";
import { Helpers } from "./helpers.ts";

/** The milliseconds between two views while work goes on. */
const REFRESH = 200;
/** A slice of work takes milliseconds. One that takes this many is stuck in a step that counts no work. */
const STUCK = 10_000;

export interface Listener {
  onView(view: View): void;
  onFailure(message: string): void;
}

interface OpenQuestion {
  place: unknown;
  receive: (answer: never, isFinal: boolean) => void;
}

export class Engine {
  readonly #listener: Listener;
  readonly #questions = new Map<keyof Questions, OpenQuestion>();
  #workers: { module: WebAssembly.Module; front: Connection; helpers: Helpers } | undefined;
  #text = "";
  #sentText: string | undefined;
  /** False once the front has failed. Every job then goes to a helper, where a failure costs only that job. */
  #mayTry = true;
  #isRunning = false;
  #hasNews = false;
  #timer: number | undefined;

  constructor(listener: Listener) {
    this.#listener = listener;
    compileEngine().then(
      (module) => {
        const helpers = new Helpers(module, (key, outcome) => void this.#tell("deliver", { key, outcome }));
        this.#workers = { module, front: new Connection(module), helpers };
        this.#wake();
      },
      (error: unknown) => {
        listener.onFailure(`The engine could not be loaded: ${reasonOf(error)}.`);
      },
    );
  }

  /** Takes another document. */
  open(text: string): void {
    this.#mayTry = true;
    this.edit(text);
  }

  /** Takes a new version of the text, and drops the questions about the old one. */
  edit(text: string): void {
    this.#text = text.toWellFormed();
    this.#questions.clear();
    this.#wake();
  }

  /** The answer, unless the text has changed meanwhile or the engine is not there. */
  async ask<Name extends keyof Requests>(name: Name, fields: Fields<Name>): Promise<Answer<Name> | undefined> {
    const text = this.#text;
    const answer = await this.#send(name, fields).catch(() => undefined);
    return text === this.#text ? answer : undefined;
  }

  /** Gives `receive` the answer again and again as results come, until the next edit or question of this kind. */
  pose<Kind extends keyof Questions>(
    kind: Kind,
    place: Questions[Kind]["place"],
    receive: (answer: Questions[Kind]["answer"], isFinal: boolean) => void,
  ): void {
    this.#questions.set(kind, { place, receive });
    this.#wake();
  }

  /** Withdraws the hover that was posed with `receive`, and so stops what was computed for it alone. */
  withdrawHover(receive: unknown): void {
    if (this.#questions.get("hover")?.receive === receive) {
      this.#questions.delete("hover");
      void this.#tell("withdrawHover", {});
    }
  }

  /** Carries out an action's order. One that shows a value gives its text. */
  async carryOut(order: Order): Promise<string | undefined> {
    return (await this.#tell("command", order)) ?? undefined;
  }

  stop(): void {
    void this.#tell("stopAll", {});
  }

  /** Sends a request that changes what there is to do. */
  #tell<Name extends keyof Requests>(name: Name, fields: Fields<Name>): Promise<Answer<Name> | undefined> {
    const answer = this.ask(name, fields);
    this.#wake();
    return answer;
  }

  async #send<Name extends keyof Requests>(name: Name, fields: Fields<Name>): Promise<Answer<Name>> {
    if (this.#workers === undefined) {
      throw new Error("it is not loaded yet");
    }
    const { front } = this.#workers;
    if (this.#sentText !== this.#text) {
      this.#sentText = this.#text;
      // If this fails, so does the request behind it.
      front.ask("edit", { text: this.#text }).catch(() => undefined);
    }
    return front.ask(name, fields);
  }

  #wake(): void {
    this.#hasNews = true;
    if (!this.#isRunning) {
      void this.#run();
    }
  }

  async #run(): Promise<void> {
    const workers = this.#workers;
    if (workers === undefined) {
      return;
    }
    this.#isRunning = true;
    while (this.#hasNews) {
      this.#hasNews = false;
      try {
        await this.#round(workers.front, workers.helpers);
      } catch (error) {
        workers.front = new Connection(workers.module);
        workers.helpers.endAll();
        this.#sentText = undefined;
        if (this.#mayTry) {
          this.#mayTry = false;
          this.#hasNews = true;
        } else {
          this.#listener.onFailure(`The engine failed on this text: ${reasonOf(error)}.`);
        }
      }
    }
    this.#isRunning = false;
  }

  async #round(front: Connection, helpers: Helpers): Promise<void> {
    clearTimeout(this.#timer);
    const isUnfinished = await this.#work(front);
    while (helpers.haveRoom) {
      const task = await this.#send("delegate", {});
      if (task === null) {
        break;
      }
      void helpers.compute(task);
    }

    const text = this.#text;
    const view = await this.#send("view", {});
    helpers.keepOnly(view.delegated);
    if (text === this.#text) {
      this.#listener.onView(view);
    }
    const lacksAnswers = await this.#answerQuestions();
    helpers.prepare();

    if (isUnfinished || lacksAnswers || helpers.areBusy || view.pending > 0) {
      const pause = isUnfinished || !helpers.areBusy ? 0 : REFRESH;
      this.#timer = window.setTimeout(this.#wake.bind(this), pause);
    }
  }

  /** Has the front try jobs until it is time for a view, and says whether any may be left. */
  async #work(front: Connection): Promise<boolean> {
    const started = performance.now();
    const watchdog = this.#mayTry ? window.setTimeout(front.end.bind(front, "it is stuck"), STUCK) : undefined;
    try {
      while (await this.#send("work", { mayTry: this.#mayTry })) {
        if (this.#hasNews || performance.now() - started > REFRESH) {
          return true;
        }
      }
      return false;
    } finally {
      clearTimeout(watchdog);
    }
  }

  /** Says whether any answer is not final. */
  async #answerQuestions(): Promise<boolean> {
    let lacksAnswers = false;
    for (const [kind, question] of this.#questions) {
      const { answer, isFinal } = await this.#send("pose", { question: { [kind]: question.place } });
      if (this.#questions.get(kind) === question) {
        question.receive(answer as never, isFinal);
        lacksAnswers ||= !isFinal;
      }
    }
    return lacksAnswers;
  }
}

function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : "an unknown error";
}
