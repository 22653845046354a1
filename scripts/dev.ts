// `tiermatch serve` from the sources, with `next dev` for the pages. The worker does not reload.
import { spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { runService } from "@/cli/run-service";
import { UserError } from "@/lib/platform/errors";
import { packageRoot } from "@/lib/platform/package-root";
import { settings } from "@/lib/platform/settings";
import { openWebServer, type WebServer } from "@/lib/platform/web-server";

async function openDevServer(): Promise<WebServer> {
  const placeholder = await openWebServer();
  let next: ChildProcess | undefined;
  return {
    async loadApp(): Promise<void> {
      await placeholder.close();
      const { host, port } = settings();
      next = spawn(
        process.execPath,
        ["node_modules/next/dist/bin/next", "dev", "--hostname", host, "--port", String(port)],
        {
          cwd: packageRoot,
          stdio: "inherit",
          env: { ...process.env, NEXT_TELEMETRY_DISABLED: "1" },
        },
      );
    },
    async close(): Promise<void> {
      await placeholder.close();
      if (next?.kill()) await once(next, "exit");
    },
  };
}

const demo = process.argv.includes("--demo");
await runService({ demo, standalone: true, worker: true, openWeb: openDevServer }).catch(
  (error: unknown) => {
    console.error(error instanceof UserError ? error.message : error);
    process.exit(2);
  },
);
