// What `scripts/build.ts` provides.

declare const ENGINE_FILE: string;
declare const WORKER_FILE: string;
declare const EXAMPLES: { group: string; name: string; text: string }[];

declare module "emscripten-glue" {
  export interface Program {
    _respond(request: number): number;
    _free(pointer: number): void;
    stringToNewUTF8(text: string): number;
    UTF8ToString(pointer: number): string;
  }

  export default function start(settings: {
    instantiateWasm(imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void): void;
  }): Promise<Program>;
}
