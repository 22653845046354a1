import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import type { TestProject } from "vitest/node";

declare module "vitest" {
  interface ProvidedContext {
    postgresRequestUrl: string;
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

/** PostgreSQL starts when the first test file asks for it, so that other tests need not wait. */
export default async function setup(project: TestProject) {
  let postgres: ReturnType<typeof startTemplateServer> | undefined;
  const path = `/${randomUUID()}`;
  const server = createServer((request, response) => {
    if (request.url !== path) return response.writeHead(404).end();
    (postgres ??= startTemplateServer()).then(
      ({ url }) => response.end(url),
      (error) => response.writeHead(500).end(String(error)),
    );
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address() as AddressInfo;
  project.provide("postgresRequestUrl", `http://127.0.0.1:${port}${path}`);

  return async () => {
    server.close().closeAllConnections();
    await (await postgres?.catch(() => undefined))?.stop();
  };
}
