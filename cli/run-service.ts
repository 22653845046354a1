import { seedDemo } from "@/lib/edge/demo/seed-demo";
import { firstAdministratorLink } from "@/lib/office/accounts/administrators/first-administrator-link";
import { withCleanup, type Defer } from "@/lib/platform/cleanup";
import { UserError } from "@/lib/platform/errors";
import { giveWayToPages } from "@/lib/platform/give-way";
import {
  chooseInstallation,
  createDataFolder,
  lockDataFolder,
} from "@/lib/platform/installation/data-folder";
import {
  adoptSecret,
  openInstallation,
  startEmbeddedDatabase,
} from "@/lib/platform/installation/open-installation";
import { log } from "@/lib/platform/log";
import { isQueueUsable } from "@/lib/platform/queue";
import { settings } from "@/lib/platform/settings";
import type { WebServer } from "@/lib/platform/web-server";
import { startWorker } from "@/worker/start-worker";

interface Service {
  demo?: boolean;
  /** Has the data folder to itself, and runs the embedded database unless DATABASE_URL is set. */
  standalone?: boolean;
  openWeb?: () => Promise<WebServer>;
  worker?: boolean;
}

async function greeting(): Promise<string> {
  const { demo, baseUrl, dataDir } = settings();
  const link = demo ? null : await firstAdministratorLink();
  return [
    `${demo ? "The Tiermatch demo" : "Tiermatch"} is ready at ${baseUrl}`,
    ...(link ? [`Create the first administrator with this one-time link:\n  ${link}`] : []),
    `Its data folder is ${dataDir}. Ctrl-C stops it.`,
  ].join("\n\n");
}

async function start(
  { demo = false, standalone, openWeb, worker }: Service,
  defer: Defer,
): Promise<void> {
  const ignored = chooseInstallation({ demo });
  if (ignored.length > 0)
    console.error(`The demo keeps its own data and accounts, so it ignores ${ignored.join(", ")}.`);
  if (standalone) {
    createDataFolder();
    if (!(await lockDataFolder(defer))) {
      throw new UserError(
        `Tiermatch is already running on ${settings().dataDir}. Stop it first, or set TIERMATCH_DATA_DIR to another folder.`,
      );
    }
  }
  const web = await openWeb?.();
  // Frees the port should a later step fail; a normal stop has closed it by then.
  defer(() => web?.close());
  if (standalone && !settings().databaseUrl) await startEmbeddedDatabase(defer);
  const { secretSource, hasItsSecret } = await openInstallation(defer);
  if (!hasItsSecret) {
    log.warn(
      "This data was last served with another secret. Give every process the same NEXTAUTH_SECRET",
    );
  }
  if (secretSource === "given") await adoptSecret();
  if (!(await isQueueUsable()) && settings().redisUrl) {
    log.error(
      "Redis at REDIS_URL does not answer, or takes no writes. Queued work waits until it does",
    );
  }

  if (demo) await seedDemo();
  await web?.loadApp();
  if (!web) giveWayToPages();
  const running = worker ? startWorker() : undefined;
  defer(() => Promise.all([web?.close(), running?.stop()]));
  if (web) console.log(`\n${await greeting()}\n`);
  log.info({ web: Boolean(web), worker: Boolean(worker) }, "Started");
}

/** Runs until a signal asks it to stop, then lets work in hand finish and exits. */
export async function runService(service: Service): Promise<never> {
  // The handlers stay, since npm passes on a Ctrl-C that this process has already had.
  const stopRequested = new Promise((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, resolve);
  });
  // A closed terminal or pipe must not cut stopping short.
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
  await withCleanup(async (defer) => {
    await start(service, defer);
    log.info({ signal: await stopRequested }, "Stopping");
  });
  process.exit(0);
}
