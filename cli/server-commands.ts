import type { Command } from "commander";

const SETTINGS = `
Settings, from the environment:
  PORT                3000
  HOST                127.0.0.1; 0.0.0.0 accepts connections from other machines
  NEXTAUTH_URL        the address that people use, when it is not http://localhost:PORT
  TIERMATCH_DATA_DIR  .tiermatch
  DATABASE_URL        a PostgreSQL server, instead of the embedded one
  REDIS_URL           a Redis server for the queue, instead of PostgreSQL
  NEXTAUTH_SECRET     generated into the data folder when unset
  SMTP_URL            a mail server; without one, messages go to the data folder
  MAIL_FROM           the sender, such as "Match Office <match@example.org>"
  SMTP_MAX_CONNECTIONS, SMTP_MAX_PER_MINUTE
                      3 and no limit, for all workers together
  SMTP_OAUTH_TOKEN_URL, SMTP_OAUTH_CLIENT_ID, SMTP_OAUTH_CLIENT_SECRET,
  SMTP_OAUTH_SCOPE, SMTP_OAUTH_REFRESH_TOKEN
                      OAuth in place of the mail server's password
  OIDC_ISSUER, OIDC_CLIENT_ID, OIDC_CLIENT_SECRET, OIDC_NAME, OIDC_TRUSTED_DOMAINS
                      single sign-on through an OpenID Connect provider
  TIERMATCH_REQUIRE_TWO_STEP
                      false; true makes administrators set up two-step sign-in
  LOG_LEVEL           info; or debug, warn, error, silent`;

const FINDING_THE_DATA = `
It finds the installation by TIERMATCH_DATA_DIR, or by DATABASE_URL and NEXTAUTH_SECRET.`;

function examples(...lines: string[]): string {
  return ["\nExamples:", ...lines].join("\n  ");
}

async function run(service: {
  demo?: boolean;
  standalone?: boolean;
  web: boolean;
  worker: boolean;
}): Promise<void> {
  const { runService } = await import("./run-service");
  const { openWebServer } = await import("@/lib/platform/web-server");
  const openWeb = (): ReturnType<typeof openWebServer> =>
    openWebServer(async () => (await import("@/app/_result-page/shortcuts")).SHORTCUTS);
  await runService({ ...service, openWeb: service.web ? openWeb : undefined });
}

export function addServerCommands(program: Command): void {
  program
    .command("serve")
    .summary("run the web app and a worker, with an embedded database")
    .description(
      "Run the web app and a worker. The first start prints a one-time link for creating the first administrator.",
    )
    .option("--demo", "serve a made-up cycle with one-click sign-in, kept apart from real data")
    .addHelpText("after", SETTINGS)
    .addHelpText(
      "after",
      examples(
        "tiermatch serve --demo",
        "PORT=8080 TIERMATCH_DATA_DIR=/srv/tiermatch tiermatch serve",
      ),
    )
    .action(({ demo }) => run({ demo, standalone: true, web: true, worker: true }));

  program
    .command("web")
    .summary("run the web app alone, for larger deployments")
    .description(
      "Run the web app alone. It needs DATABASE_URL, and a worker with the same settings.",
    )
    .addHelpText("after", SETTINGS)
    .addHelpText(
      "after",
      examples("DATABASE_URL=postgresql://user:password@host/tiermatch tiermatch web"),
    )
    .action(() => run({ web: true, worker: false }));

  program
    .command("worker")
    .summary("run a worker alone, for larger deployments")
    .description(
      "Run matches, send mail and keep deadlines. It needs DATABASE_URL. Any number can run at once.",
    )
    .addHelpText("after", SETTINGS)
    .addHelpText(
      "after",
      examples("DATABASE_URL=postgresql://user:password@host/tiermatch tiermatch worker"),
    )
    .action(() => run({ web: false, worker: true }));

  program
    .command("backup")
    .summary("save an installation to one file, while it runs or not")
    .description(
      "Save all data and the secret to one file. Give it the same settings as the server.",
    )
    .argument("[file]", "where to save it (default: tiermatch-TIME.backup)")
    .option("--demo", "back up the demo")
    .addHelpText("after", FINDING_THE_DATA)
    .addHelpText("after", examples("tiermatch backup", "tiermatch backup friday.backup"))
    .action(async (file, options) => (await import("./backup")).backup(file, options));

  program
    .command("restore")
    .summary("load a backup, wholly or not at all")
    .description(
      "Load a backup from this release or an earlier one. Give it the same settings as the server.",
    )
    .argument("<file>", "a file written by tiermatch backup")
    .option("--replace", "erase the data that the installation has now")
    .option("--demo", "restore a backup of the demo into the demo")
    .addHelpText("after", FINDING_THE_DATA)
    .addHelpText(
      "after",
      examples("tiermatch restore friday.backup", "tiermatch restore friday.backup --replace"),
    )
    .action(async (file, options) => (await import("./restore")).restore(file, options));

  program
    .command("health")
    .summary("check that the database and the queue answer")
    .description(
      "Exit 0 when DATABASE_URL and the queue answer, else 1. It is a worker's health check.",
    )
    .addHelpText(
      "after",
      examples("DATABASE_URL=postgresql://user:password@host/tiermatch tiermatch health"),
    )
    .action(async () => (await import("./health")).health());
}
