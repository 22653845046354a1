import { execFile } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import { folderId } from "../folder-id";
import { readOrCreateSecretFile } from "../secret-file";
import { postgresBinaries, type Account } from "./binaries";

/** The embedded database's files, and how to run PostgreSQL on them. */
export interface Cluster {
  dataDir: string;
  folder: string;
  logFile: string;
  /** Shows in the server's command line, which tells it from any other process. */
  name: string;
  binaries: string;
  account: Account;
}

const NOBODY = 65534;
const USER = "tiermatch";

function passwordFor(dataDir: string): string {
  return readOrCreateSecretFile(path.join(dataDir, "postgres-password"));
}

export function clusterUrl(dataDir: string, port: number): string {
  return `postgresql://${USER}:${passwordFor(dataDir)}@127.0.0.1:${port}/postgres`;
}

/** PostgreSQL will not run as root, so root runs it as the files' owner, or else as nobody. */
function accountFor(folder: string): Account {
  if (process.getuid?.() !== 0) return {};
  const owner = fs.statSync(folder, { throwIfNoEntry: false });
  return owner?.uid ? { uid: owner.uid, gid: owner.gid } : { uid: NOBODY, gid: NOBODY };
}

function handOver(folder: string, { uid, gid }: Account): void {
  fs.chmodSync(folder, 0o700);
  if (uid === undefined || gid === undefined || fs.statSync(folder).uid === uid) return;
  for (const entry of [...fs.readdirSync(folder, { recursive: true, encoding: "utf8" }), "."]) {
    fs.lchownSync(path.join(folder, entry), uid, gid);
  }
}

/**
 * How a child that starts in `folder` names it. A child of root may not be allowed to walk the
 * path, say through /root; Linux lets it name the folder that it was given without doing so.
 */
export function seenFromChild(folder: string, account: Account): string {
  return account.uid !== undefined && process.platform === "linux" ? "/proc/self/cwd" : folder;
}

/** Works in a draft folder, so that a crash never leaves half a cluster. */
async function create(cluster: Cluster, password: string, durable: boolean): Promise<void> {
  const draft = `${cluster.folder}-draft`;
  fs.rmSync(draft, { recursive: true, force: true });
  const data = path.join(draft, "data");
  fs.mkdirSync(data, { recursive: true });
  fs.writeFileSync(path.join(draft, "password"), password, { mode: 0o600 });
  handOver(draft, cluster.account);
  const options = [
    `--pgdata=${seenFromChild(data, cluster.account)}`,
    "--pwfile=../password",
    `--username=${USER}`,
    "--auth=scram-sha-256",
    "--encoding=UTF8",
    "--locale=C",
    // Without it, searches would ignore case in ASCII letters only.
    "--locale-provider=builtin",
    "--builtin-locale=C.UTF-8",
    ...(durable ? [] : ["--no-sync"]),
  ];
  await promisify(execFile)(path.join(cluster.binaries, "initdb"), options, {
    ...cluster.account,
    cwd: data,
    env: childEnvironment(),
  });
  fs.renameSync(data, cluster.folder);
  fs.rmSync(draft, { recursive: true });
}

/** PostgreSQL may run as another user, who is not to see our secrets. */
export function childEnvironment(): NodeJS.ProcessEnv {
  const { PATH, SystemRoot, NODE_ENV } = process.env;
  return { PATH, SystemRoot, NODE_ENV, LC_ALL: "C", TZ: "UTC" };
}

export interface RecordedServer {
  pid: number;
  port: number;
  /** In seconds since 1970. */
  startedAt: number;
  /** Of its System V shared memory. */
  memoryId: number;
  isReady: boolean;
}

/** The server that last ran on this data, which may be running still. */
export function recordedServer(dataDir: string): RecordedServer | undefined {
  let lines: string[];
  try {
    lines = fs.readFileSync(path.join(dataDir, "postgres", "postmaster.pid"), "utf8").split("\n");
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    throw error;
  }
  const [pid, , startedAt, port] = lines.map(Number);
  const memoryId = Number(lines[6]?.trim().split(/\s+/)[1]);
  return { pid, port, startedAt, memoryId, isReady: lines[7]?.trim() === "ready" };
}

export async function openCluster(dataDir: string, durable: boolean): Promise<Cluster> {
  const folder = path.join(dataDir, "postgres");
  const account = accountFor(folder);
  const cluster = {
    dataDir,
    folder,
    logFile: path.join(dataDir, "postgres.log"),
    account,
    name: folderId(dataDir),
    binaries: postgresBinaries(account),
  };
  if (fs.existsSync(folder)) handOver(folder, account);
  else await create(cluster, passwordFor(dataDir), durable);
  return cluster;
}
