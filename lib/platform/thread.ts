import path from "node:path";
import { pathToFileURL } from "node:url";
import { setFlagsFromString } from "node:v8";
import { parentPort, type Worker, workerData } from "node:worker_threads";
import { refusalOf, UserError } from "./errors";
import { giveWayToPages } from "./give-way";
import { isBundled, packageRoot } from "./package-root";

type Message<Output, Progress> =
  | { kind: "progress"; progress: Progress }
  | { kind: "done"; output: Output }
  | { kind: "refused"; status: number; message: string; field?: string };

// Not imported: Turbopack would rewrite `new Worker` to start a bundle of its own making.
const Thread = Reflect.get(process.getBuiltinModule("node:worker_threads"), "Worker");

function startThread(name: string, input: unknown): Worker {
  // V8 would let a large market's heap grow to four times what is in use before collecting.
  setFlagsFromString("--heap-growing-percent=50");
  const options = { workerData: input, execArgv: [] };
  if (isBundled) return new Thread(path.join(packageRoot, "dist", `${name}.thread.js`), options);
  const source = pathToFileURL(path.join(packageRoot, "lib", `${name}.thread.ts`)).href;
  const loader = path.join(packageRoot, "scripts", "run-thread-source.js");
  return new Thread(loader, { ...options, argv: [source] });
}

/**
 * Runs `lib/<name>.thread.ts` off the event loop. Input, progress and output are copied as by
 * `structuredClone`. Aborting ends the thread, even in a busy loop, and rejects with the reason.
 */
export async function runInThread<Output, Progress = never>(
  name: string,
  input: unknown,
  { onProgress, signal }: { onProgress?: (progress: Progress) => void; signal?: AbortSignal } = {},
): Promise<Output> {
  signal?.throwIfAborted();
  const thread = startThread(name, input);
  const finished = new AbortController();
  try {
    return await new Promise<Output>((resolve, reject) => {
      signal?.addEventListener("abort", () => reject(signal.reason), { signal: finished.signal });
      thread.on("error", reject);
      thread.on("exit", () => reject(new Error(`The ${name} thread ended without an answer.`)));
      thread.on("message", (message: Message<Output, Progress>) => {
        if (message.kind === "done") resolve(message.output);
        else if (message.kind === "refused") reject(refusalOf(message));
        else if (!finished.signal.aborted) onProgress?.(message.progress);
      });
    });
  } finally {
    finished.abort();
    await thread.terminate();
  }
}

/** The one statement of a `*.thread.ts` file. A `UserError` reaches the caller as it was thrown. */
export function serveThread<Input, Output, Progress = never>(
  work: (input: Input, report: (progress: Progress) => void) => Output | Promise<Output>,
): void {
  // Only on Linux has a thread a priority of its own.
  if (process.platform === "linux") giveWayToPages();
  const send = (message: Message<Output, Progress>): void => parentPort?.postMessage(message);
  const run = async (): Promise<Output> =>
    work(workerData as Input, (progress) => send({ kind: "progress", progress }));
  run().then(
    (output) => send({ kind: "done", output }),
    (error: unknown) => {
      if (!(error instanceof UserError)) throw error;
      send({ kind: "refused", status: error.status, message: error.message, field: error.field });
    },
  );
}
