import { spawn, type ChildProcess } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { log } from "../log";
import { childEnvironment, seenFromChild, type Cluster } from "./cluster";
import { clearLeftovers } from "./leftovers";

export interface Server {
  exited: Promise<void>;
  /** Ends its sessions, and resolves once it has shut down. */
  stop(): Promise<void>;
}

/** Clears away an earlier server and starts one, which may not be ready yet. */
export type Launch = (cluster: Cluster, configuration: object) => Promise<Server>;

export function asArguments(configuration: object): string[] {
  return Object.entries(configuration).flatMap((pair) => ["-c", pair.join("=")]);
}

/** Runs one of PostgreSQL's programs on the cluster, with its output in the log. */
export function spawnOnCluster(
  cluster: Cluster,
  [program, ...options]: string[],
  inherited: number[] = [],
): { child: ChildProcess; exited: Promise<void> } {
  const output = fs.openSync(cluster.logFile, "a", 0o600);
  try {
    const child = spawn(
      path.join(cluster.binaries, program),
      ["-D", seenFromChild(cluster.folder, cluster.account), ...options],
      {
        ...cluster.account,
        cwd: cluster.folder,
        env: childEnvironment(),
        // Out of Ctrl-C's reach: the database must be the last to stop.
        detached: true,
        windowsHide: true,
        stdio: ["ignore", output, output, ...inherited],
      },
    );
    const exited = new Promise<void>((resolve) =>
      child.on("exit", () => resolve()).on("error", () => resolve()),
    );
    return { child, exited };
  } finally {
    for (const descriptor of [output, ...inherited]) fs.closeSync(descriptor);
  }
}

/** Stops the server when this process dies without warning, which closes the shell's input. */
function stopWhenOrphaned(server: ChildProcess): void {
  if (!server.pid) return;
  const watchdog = spawn("/bin/sh", ["-c", `read line; kill -INT ${server.pid}`], {
    detached: true,
    stdio: ["pipe", "ignore", "ignore"],
  });
  watchdog.on("error", (error) => log.warn({ error }, "The database has no watchdog"));
  server.once("exit", () => watchdog.kill("SIGKILL"));
}

export const launchAsChild: Launch = async (cluster, configuration) => {
  const lock = await clearLeftovers(cluster);
  const command = ["postgres", ...asArguments(configuration)];
  const { child, exited } = spawnOnCluster(cluster, command, lock === undefined ? [] : [lock]);
  stopWhenOrphaned(child);
  return {
    exited,
    stop(): Promise<void> {
      child.kill("SIGINT");
      return exited;
    },
  };
};
