// Runs the engine. The first message is its compiled module. Each later one is a request, and gets one reply.

import start, { type Program } from "emscripten-glue";

/** The answer in JSON, or why the engine failed. It cannot be used after that. */
export type Reply = string | { failure: string };

function instantiate(module: WebAssembly.Module): Promise<Program> {
  return new Promise((resolve, reject) => {
    start({
      instantiateWasm(imports, receive) {
        WebAssembly.instantiate(module, imports).then(receive).catch(reject);
      },
    }).then(resolve, reject);
  });
}

function respond(program: Program, request: string): string {
  const pointer = program.stringToNewUTF8(request);
  const answer = program.UTF8ToString(program._respond(pointer));
  program._free(pointer);
  return answer;
}

function reply(message: Reply): void {
  postMessage(message);
}

onmessage = (first: MessageEvent<WebAssembly.Module>) => {
  const started = instantiate(first.data);
  onmessage = (request: MessageEvent<string>) => {
    started
      .then((program) => respond(program, request.data))
      .then(reply, (error: unknown) => {
        reply({ failure: error instanceof Error ? error.message : "an internal error" });
      });
  };
};
