import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { withCleanup, type Defer } from "../cleanup";
import { closeDatabase, db } from "../database";
import { withDeadline } from "../deadline";
import { UserError } from "../errors";
import { checkConnection, connectionProblem } from "../postgres/check-connection";
import { clusterUrl, recordedServer } from "../postgres/cluster";
import { migrate } from "../postgres/migrate";
import { startPostgres } from "../postgres/start-postgres";
import { closeQueue } from "../queue";
import { settings } from "../settings";
import { chooseInstallation, createDataFolder, lockDataFolder } from "./data-folder";
import { fingerprint, loadSecret } from "./secret";

export interface Installation {
  databaseUrl: string;
  /** Whether the secret is NEXTAUTH_SECRET, or the data folder's own. */
  secretSource: "given" | "stored";
  /** Whether that is the secret which the data was last served with. */
  hasItsSecret: boolean;
}

/** The caller holds the data folder's lock. */
export async function startEmbeddedDatabase(defer: Defer): Promise<void> {
  const postgres = await startPostgres(settings().dataDir);
  defer(postgres.stop);
  process.env.DATABASE_URL = postgres.url;
}

/** Joins the embedded database of a running server, or starts it for the time being. */
async function reachEmbeddedDatabase(defer: Defer): Promise<void> {
  const { dataDir } = settings();
  // A server that is starting or stopping gets half a minute; one that says it is ready, far less.
  for (let attempt = 0, unanswered = 0; attempt < 120 && unanswered < 8; attempt++) {
    if (await lockDataFolder(defer)) return startEmbeddedDatabase(defer);
    const server = recordedServer(dataDir);
    if (server?.port && !(await connectionProblem(clusterUrl(dataDir, server.port)))) {
      process.env.DATABASE_URL = clusterUrl(dataDir, server.port);
      return;
    }
    unanswered = server?.isReady ? unanswered + 1 : 0;
    await sleep(250);
  }
  throw new UserError(
    `Tiermatch is running on ${dataDir}, but its database does not answer here, as when it is in another container. Run this command in the container that runs it (docker exec), or stop that one first.`,
  );
}

/** The first start marks the database as the demo's or as real, and no later one may differ. */
async function checkMark(): Promise<{ hasItsSecret: boolean }> {
  const { demo, secret, dataDir } = settings();
  const mark = {
    isDemo: demo && !(await db.user.findFirst()),
    secretFingerprint: fingerprint(secret),
  };
  await db.installation.createMany({ data: mark, skipDuplicates: true });
  const { isDemo, secretFingerprint } = await db.installation.findFirstOrThrow();
  if (isDemo && !demo) {
    throw new UserError(
      "This is the demo's database, where anyone can sign in. A real installation needs its own TIERMATCH_DATA_DIR or DATABASE_URL.",
    );
  }
  if (demo && !isDemo) {
    throw new UserError(
      `${dataDir} holds a real installation, so the demo will not use it. Set TIERMATCH_DATA_DIR to another folder.`,
    );
  }
  return { hasItsSecret: secretFingerprint === mark.secretFingerprint };
}

/** Migrates the database that the settings name, and makes `db`, the queue and the secret usable. */
export async function openInstallation(defer: Defer): Promise<Installation> {
  const { databaseUrl } = settings();
  if (!databaseUrl) {
    throw new UserError("Set DATABASE_URL. Only `tiermatch serve` has a database of its own.");
  }
  await checkConnection(databaseUrl);
  if (!process.env.NEXTAUTH_SECRET) createDataFolder();
  const secretSource = loadSecret();
  await migrate(databaseUrl);
  defer(() => withDeadline(2_000, closeDatabase()));
  defer(closeQueue);
  return { databaseUrl, secretSource, ...(await checkMark()) };
}

/** For commands that do one thing to an installation, whether or not it is being served. */
export function withInstallation<Result>(
  { demo = false, create = false }: { demo?: boolean; create?: boolean },
  work: (installation: Installation) => Promise<Result>,
): Promise<Result> {
  return withCleanup(async (defer) => {
    chooseInstallation({ demo });
    const { databaseUrl, dataDir } = settings();
    if (!databaseUrl) {
      if (!create && !fs.existsSync(path.join(dataDir, "postgres"))) {
        throw new UserError(
          `There is no installation in ${dataDir}. Set TIERMATCH_DATA_DIR or DATABASE_URL as for the server.`,
        );
      }
      createDataFolder();
      await reachEmbeddedDatabase(defer);
    }
    return work(await openInstallation(defer));
  });
}

/** A server that was given a new secret means it: backups must carry that one from now on. */
export async function adoptSecret(): Promise<void> {
  await db.installation.updateMany({ data: { secretFingerprint: fingerprint(settings().secret) } });
}
