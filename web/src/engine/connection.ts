import type { Answer, Fields, Requests } from "../protocol.ts";
import type { Reply } from "../worker.ts";

/** Fetches and compiles the engine. Its file is compressed already, so the host need not do that, nor know its type. */
export async function compileEngine(): Promise<WebAssembly.Module> {
  const response = await fetch(ENGINE_FILE);
  if (!response.ok || response.body === null) {
    throw new Error(`the server answered ${response.status}`);
  }
  const bytes = response.body.pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compileStreaming(new Response(bytes, { headers: { "Content-Type": "application/wasm" } }));
}

/** A worker with an engine of its own, which answers requests in order. */
export class Connection {
  readonly #worker = new Worker(WORKER_FILE, { type: "module" });
  readonly #waiting: { resolve(answer: string): void; reject(error: Error): void }[] = [];
  #failure: Error | undefined;

  constructor(module: WebAssembly.Module) {
    this.#worker.postMessage(module);
    this.#worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (typeof data === "string") {
        this.#waiting.shift()?.resolve(data);
      } else {
        this.end(data.failure);
      }
    };
    this.#worker.onerror = () => {
      this.end("its worker could not be started");
    };
  }

  async ask<Name extends keyof Requests>(name: Name, fields: Fields<Name>): Promise<Answer<Name>> {
    if (this.#failure) {
      throw this.#failure;
    }
    this.#worker.postMessage(JSON.stringify({ ask: name, ...fields }));
    const answer = await new Promise<string>((resolve, reject) => this.#waiting.push({ resolve, reject }));
    return JSON.parse(answer) as Answer<Name>;
  }

  /** Ends the worker, whatever it is doing. Its requests fail with this reason. */
  end(reason: string): void {
    this.#worker.terminate();
    this.#failure ??= new Error(reason);
    for (const request of this.#waiting.splice(0)) {
      request.reject(this.#failure);
    }
  }
}
