import { execFile } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { promisify } from "node:util";
import type { TestProject } from "vitest/node";

declare module "vitest" {
  interface ProvidedContext {
    harnessUrl: string;
  }
}

async function startTemplateServer() {
  const { startScratchPostgres } = await import("@/scripts/scratch-postgres");
  const { withConnection } = await import("@/lib/platform/postgres/connect");
  const { migrate } = await import("@/lib/platform/postgres/migrate");
  const postgres = await startScratchPostgres();
  try {
    await withConnection(postgres.url, (client) => client.query("CREATE DATABASE migrated"));
    await migrate(new URL("/migrated", postgres.url).href);
    return postgres;
  } catch (error) {
    await postgres.stop();
    throw error;
  }
}

/** Test files ask here for what they share. Nothing starts unasked, so engine tests never wait. */
export default async function setup(project: TestProject) {
  let postgres: ReturnType<typeof startTemplateServer> | undefined;
  let building: Promise<unknown> = Promise.resolve();

  function build(...parts: string[]) {
    const run = () => promisify(execFile)(process.execPath, ["scripts/build.js", ...parts]);
    building = building.then(run, run);
    return building.then(() => "");
  }

  const prefix = `/${randomUUID()}`;
  const services = new Map([
    [`${prefix}/postgres`, async () => (await (postgres ??= startTemplateServer())).url],
    [`${prefix}/bundle`, () => build("bundle")],
    [`${prefix}/web`, () => build("bundle", "web")],
  ]);
  const server = createServer((request, response) => {
    const service = services.get(request.url ?? "");
    if (!service) return response.writeHead(404).end();
    service().then(
      (answer) => response.end(answer),
      (error) => response.writeHead(500).end(String(error)),
    );
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address() as AddressInfo;
  project.provide("harnessUrl", `http://127.0.0.1:${port}${prefix}`);

  return async () => {
    server.close().closeAllConnections();
    await (await postgres?.catch(() => undefined))?.stop();
  };
}
