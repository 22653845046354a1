import type { Stats } from "node:fs";
import { basename, dirname } from "node:path";
import { type InputFile, refuseOversized } from "@/lib/formats/parse-market";
import type { ByteSource } from "@/lib/formats/scan/source";
import { describeFileError } from "@/lib/platform/file-errors";
import { clearProgress, showStage, UsageError } from "./terminal";

// Importing node:fs as a module would also load its streams and promises, which slows every start.
const {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fstatSync,
  openSync,
  readFileSync,
  readSync,
  statSync,
  writeFileSync,
} = process.getBuiltinModule("node:fs");

/** The files of a folder that may be tables. Hidden files and Excel's lock files are not. */
export const SHEET_FILE = /^(?![.~]).+\.(csv|tsv|tab|txt|xls[xm]?|ods)$/i;

/** A smaller read is a glance at some line, and says nothing of how far reading has got. */
const LEAST_SHOWN = 1 << 16;
const STANDARD_INPUT = 0;
const CHARACTERS_PER_WRITE = 1 << 18;

/** The path `-` stands for standard input. */
export function readInput(path: string): InputFile {
  return explained(`Cannot read ${path}`, () => {
    if (path === "-") return { name: "standard input", bytes: readFileSync(STANDARD_INPUT) };
    refuseOversized(path, statSync(path).size);
    return { name: path, bytes: readFileSync(path) };
  });
}

/** The same, but an ordinary file stays on the disk and is read as it is needed. */
export function openInput(path: string): { name: string; bytes: ByteSource } {
  const stats = path === "-" ? undefined : explained(`Cannot read ${path}`, () => statSync(path));
  if (!stats?.isFile()) return readInput(path);
  const read = (target: Uint8Array, from: number): void => {
    const file = openSync(path, "r");
    let count = 0;
    // A network drive may give less than was asked for.
    for (let more = 1; more > 0 && count < target.length; count += more)
      more = readSync(file, target, count, target.length - count, from + count);
    const { ino, mtimeMs } = fstatSync(file);
    closeSync(file);
    if (count < target.length || ino !== stats.ino || mtimeMs !== stats.mtimeMs)
      throw new UsageError(`Cannot read ${path}: it changed while it was being read.`);
    if (count >= LEAST_SHOWN)
      showStage(`Reading ${basename(path)}: ${Math.floor((100 * (from + count)) / stats.size)}%`);
  };
  return {
    name: path,
    bytes: {
      length: stats.size,
      read: (target, from) => explained(`Cannot read ${path}`, () => read(target, from)),
    },
  };
}

/** Fails before long work rather than after it, and keeps an input from being overwritten. */
export function checkOutput(path: string | undefined, input?: string): void {
  if (path === undefined || path === "-") return;
  explained(`Cannot write ${path}`, () => {
    const source = input === undefined ? undefined : statSync(input, { throwIfNoEntry: false });
    const isSource = ({ ino, dev }: Stats): boolean => source?.ino === ino && source.dev === dev;
    if (!existsSync(path)) return accessSync(dirname(path), constants.W_OK);
    const target = statSync(path);
    if (target.isDirectory()) throw new UsageError(`Cannot write ${path}: it is a folder.`);
    if (target.isFile() && isSource(target)) {
      throw new UsageError(`Cannot write ${path}: it is the input.`);
    }
    if (SHEET_FILE.test(basename(path)) && isSource(statSync(dirname(path))) && !isResult(path)) {
      throw new UsageError(`Cannot write ${path}: it is part of the input.`);
    }
    accessSync(path, constants.W_OK);
  });
}

function isResult(path: string): boolean {
  return /^applicant,program(\n|,reserved_seat|,answer,arrived_in_wave)/.test(
    readFileSync(path, "utf8"),
  );
}

/** Text, or batches of it that are already encoded. */
type Pieces = Iterable<string> | Iterable<Uint8Array>;

/** Writes to the file, or to standard output for `-` or no file. */
export async function writeOutput(path: string | undefined, pieces: Pieces): Promise<void> {
  clearProgress();
  if (path === undefined || path === "-") return writeToStandardOutput(pieces);
  explained(`Cannot write ${path}`, () => {
    const file = openSync(path, "w");
    for (const text of batched(pieces)) writeFileSync(file, text);
    closeSync(file);
  });
}

async function writeToStandardOutput(pieces: Pieces): Promise<void> {
  // A failed write is handled in its callback; unheard, the event would end the process.
  process.stdout.on("error", () => {});
  for (const text of batched(pieces)) {
    const error = await new Promise<NodeJS.ErrnoException | null | undefined>((resolve) =>
      process.stdout.write(text, resolve),
    );
    // A reader such as `head` has seen enough.
    if (error?.code === "EPIPE") return;
    if (error) throw new UsageError(`Cannot write the output: ${error.message}.`);
  }
}

export function* batched(pieces: Pieces): Generator<string | Uint8Array> {
  let text = "";
  for (const piece of pieces) {
    if (typeof piece !== "string") yield piece;
    else text += piece;
    if (text.length < CHARACTERS_PER_WRITE) continue;
    yield text;
    text = "";
  }
  yield text;
}

export function explained<Value>(attempt: string, act: () => Value): Value {
  try {
    return act();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw code ? new UsageError(`${attempt}: ${describeFileError(error)}.`) : error;
  }
}
