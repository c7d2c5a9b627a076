// A text as part of an address: compressed, with a checksum, in base 64. It follows the `#`, so no server sees it.

/** A short link may unfold to far more than a page can hold, so reading stops after this many bytes. */
export const MOST_BYTES = 4 << 20;

export async function pack(text: string): Promise<string> {
  const compressed = new Blob([text]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(compressed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Fails if the link is damaged, cut short or too large. */
export async function unpack(packed: string): Promise<string> {
  const binary = atob(packed.replaceAll("-", "+").replaceAll("_", "/"));
  const compressed = new Blob([Uint8Array.from(binary, (character) => character.charCodeAt(0))]).stream();
  const reader = compressed.pipeThrough(new DecompressionStream("deflate")).getReader();
  const chunks = [];
  let length = 0;
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    chunks.push(read.value);
    length += read.value.length;
    if (length > MOST_BYTES) {
      await reader.cancel();
      throw new Error("the text is too large");
    }
  }
  return new Blob(chunks).text();
}
