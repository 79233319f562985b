// Archives as files and pipes. They are streamed, so they have no limit of size.
import { createWriteStream, existsSync, realpathSync, renameSync, rmSync, statSync } from "node:fs";
import { open } from "node:fs/promises";
import { pipeline as connect, type Readable, type Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGunzip, createGzip } from "node:zlib";
import { utf16Order } from "../support/decode.js";
import { inputError } from "../support/errors.js";
import { fileError } from "./files.js";

export const STANDARD_STREAM = "-";
const GZIP_START = 0x1f;

/** Leaves alone an error that came from the store, and not from the file. */
function ioFault(verb: "read" | "write", file: string, error: unknown): unknown {
  const { code = "", message, syscall } = error as NodeJS.ErrnoException;
  if (code.startsWith("Z_")) return inputError("damaged-archive", `'${file}' cannot be unpacked: ${message}`);
  return syscall ? fileError(verb, file, error) : error;
}

/** A file takes the place of an older one only once it is whole and on the disk. */
async function writeWhole(file: string, write: (target: Writable) => Promise<void>): Promise<void> {
  if (file === STANDARD_STREAM) return write(process.stdout);
  if (existsSync(file) && !statSync(file).isFile()) return write(createWriteStream(file));
  const path = existsSync(file) ? realpathSync(file) : file;
  const partial = `${path}.${process.pid}.partial`;
  const handle = await open(partial, "w");
  try {
    await write(handle.createWriteStream({ flush: true }));
    renameSync(partial, path);
  } finally {
    rmSync(partial, { force: true });
  }
}

export async function writeArchive(file: string, lines: AsyncIterable<string>): Promise<void> {
  try {
    await writeWhole(file, (target) =>
      file.endsWith(".gz") ? pipeline(lines, createGzip(), target) : pipeline(lines, target),
    );
  } catch (error) {
    throw ioFault("write", file, error);
  }
}

async function* followedBy(first: Buffer, rest: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  yield first;
  yield* rest;
}

async function* unpacked(source: Readable): AsyncGenerator<Buffer> {
  const chunks = source[Symbol.asyncIterator]() as AsyncIterableIterator<Buffer>;
  const first = await chunks.next();
  if (first.done) return;
  const bytes = followedBy(first.value, chunks);
  // A failure of either stream comes out of the last.
  yield* first.value[0] === GZIP_START ? connect(bytes, createGunzip(), () => undefined) : bytes;
}

/** Also reads what a shell has saved as UTF-16. */
async function* textOf(source: Readable, file: string): AsyncGenerator<string> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  try {
    for await (const bytes of unpacked(source)) {
      decoder ??= new TextDecoder(utf16Order(bytes) ?? "utf-8");
      yield decoder.decode(bytes, { stream: true });
    }
  } catch (error) {
    throw ioFault("read", file, error);
  } finally {
    source.destroy();
  }
}

/** Fails at once for a file that cannot be opened. */
export async function readArchive(file: string): Promise<AsyncIterable<string>> {
  try {
    return textOf(file === STANDARD_STREAM ? process.stdin : (await open(file)).createReadStream(), file);
  } catch (error) {
    throw ioFault("read", file, error);
  }
}
