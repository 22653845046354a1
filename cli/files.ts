import { dirname } from "node:path";
import { type InputFile, refuseOversized } from "@/lib/formats/parse-market";
import { clearProgress, UsageError } from "./terminal";

// Importing node:fs as a module would also load its streams and promises, which slows every start.
const {
  accessSync,
  closeSync,
  constants,
  existsSync,
  openSync,
  readFileSync,
  statSync,
  writeFileSync,
} = process.getBuiltinModule("node:fs");

const STANDARD_INPUT = 0;
const CHARACTERS_PER_WRITE = 1 << 18;

const CAUSES: Record<string, string> = {
  ENOENT: "no such file or folder",
  ENOTDIR: "no such file or folder",
  EISDIR: "it is a folder",
  EACCES: "permission denied",
  ENOSPC: "the disk is full",
};

/** The path `-` stands for standard input. */
export function readInput(path: string): InputFile {
  return explained(`Cannot read ${path}`, () => {
    if (path === "-") return { name: "standard input", bytes: readFileSync(STANDARD_INPUT) };
    refuseOversized(path, statSync(path).size);
    return { name: path, bytes: readFileSync(path) };
  });
}

/** Fails before long work rather than after it, and keeps an input from being overwritten. */
export function checkOutput(path: string | undefined, input?: string): void {
  if (path === undefined) return;
  explained(`Cannot write ${path}`, () => {
    if (!existsSync(path)) return accessSync(dirname(path), constants.W_OK);
    const target = statSync(path);
    const source = input === undefined ? undefined : statSync(input, { throwIfNoEntry: false });
    if (target.isDirectory()) throw new UsageError(`Cannot write ${path}: it is a folder.`);
    if (target.isFile() && source?.ino === target.ino && source.dev === target.dev) {
      throw new UsageError(`Cannot write ${path}: it is the input.`);
    }
    accessSync(path, constants.W_OK);
  });
}

/** Writes to the file, or to standard output when there is none. */
export async function writeOutput(
  path: string | undefined,
  pieces: Iterable<string>,
): Promise<void> {
  clearProgress();
  if (path === undefined) return writeToStandardOutput(pieces);
  explained(`Cannot write ${path}`, () => {
    const file = openSync(path, "w");
    for (const text of batched(pieces)) writeFileSync(file, text);
    closeSync(file);
  });
}

async function writeToStandardOutput(pieces: Iterable<string>): Promise<void> {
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

function* batched(pieces: Iterable<string>): Generator<string> {
  let text = "";
  for (const piece of pieces) {
    text += piece;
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
    const { code, message } = error as NodeJS.ErrnoException;
    throw code ? new UsageError(`${attempt}: ${CAUSES[code] ?? message}.`) : error;
  }
}
