import { spawn } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { freePort } from "../../lib/platform/free-port";

export const ROOT = path.join(import.meta.dirname, "..", "..");
/** TIERMATCH_TEST_BIN names an installed copy to test in place of this checkout's. */
const BIN = process.env.TIERMATCH_TEST_BIN ?? path.join(ROOT, "bin", "tiermatch.js");
const SETTINGS =
  /^(PORT|HOST|DATABASE_URL|REDIS_URL|SMTP_.*|NEXTAUTH_.*|TIERMATCH_DATA_DIR|LOG_LEVEL|NODE_ENV)$/;

export type Env = Record<string, string | undefined>;

export function temporaryFolder() {
  return fs.mkdtempSync(path.join(os.tmpdir(), "tiermatch-test-"));
}

/** Starts the built `tiermatch`. It inherits no setting: `env` holds all that it is given. */
export function spawnTiermatch(args: string[], env: Env = {}, command = [process.execPath, BIN]) {
  const inherited = Object.entries(process.env).filter(([name]) => !SETTINGS.test(name));
  const child = spawn(command[0], [...command.slice(1), ...args], {
    env: { ...Object.fromEntries(inherited), ...env } as NodeJS.ProcessEnv,
    stdio: ["ignore", "pipe", "pipe"],
  });
  let output = "";
  let hasExited = false;
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));
  const exited = new Promise<number | null>((resolve) => child.on("close", resolve));
  void exited.then(() => (hasExited = true));

  return {
    pid: child.pid!,
    /** Resolves with the exit code. */
    exited,
    /** Standard output and standard error so far. */
    output: () => output,
    async waitFor(pattern: RegExp) {
      while (!pattern.test(output)) {
        if (hasExited) throw new Error(`tiermatch ${args.join(" ")} ended early:\n${output}`);
        await sleep(25);
      }
      return pattern.exec(output)!;
    },
    stop(signal: NodeJS.Signals = "SIGINT") {
      child.kill(signal);
      return exited;
    },
  };
}

export async function runTiermatch(args: string[], env: Env = {}) {
  const { exited, output } = spawnTiermatch(args, env);
  return { code: await exited, output: output() };
}

/** Starts `serve`, `serve --demo` or `web` on a free port and waits until it is ready. */
export async function startServer(args: string[], env: Env, command?: string[]) {
  const server = spawnTiermatch(args, { PORT: String(await freePort()), ...env }, command);
  await server.waitFor(/Ctrl-C stops it/);
  return {
    ...server,
    url: /is ready at (\S+)/.exec(server.output())![1],
    /** The one-time link for creating the first administrator, while there is none. */
    setupLink: /one-time link:\s+(\S+)/.exec(server.output())?.[1],
  };
}

export type RunningServer = Awaited<ReturnType<typeof startServer>>;
