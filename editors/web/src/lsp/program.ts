// Downloads and compiles the server. It is stored compressed, since a static host may not compress it.
import loadDecoder, { decompress } from "brotli-dec-wasm/web";

/** The build fills this in. */
declare const PROGRAM: { file: string; packedBytes: number; bytes: number; decoder: string };

export async function loadProgram(progress: (share: number) => void): Promise<WebAssembly.Module> {
  const [program, decoder] = await Promise.all([
    download(PROGRAM.file, (received, first) => progress(received / (isWasm(first) ? PROGRAM.bytes : PROGRAM.packedBytes))),
    download(PROGRAM.decoder),
  ]);
  if (isWasm(program[0])) {
    return WebAssembly.compile(program);
  }
  await loadDecoder({ module_or_path: decoder });
  return WebAssembly.compile(decompress(program) as Uint8Array<ArrayBuffer>);
}

/** Some hosts declare the compression, and the browser has then undone it. */
function isWasm(firstByte: number | undefined): boolean {
  return firstByte === 0;
}

async function download(file: string, progress?: (received: number, firstByte?: number) => void): Promise<Uint8Array<ArrayBuffer>> {
  const response = await fetch(file);
  if (!response.ok || !response.body) {
    throw new Error(`${file} could not be fetched (status ${response.status})`);
  }
  let first: number | undefined;
  let received = 0;
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, next) {
      first ??= chunk[0];
      progress?.((received += chunk.length), first);
      next.enqueue(chunk);
    },
  });
  return new Uint8Array(await new Response(response.body.pipeThrough(counter)).arrayBuffer());
}
