import { once } from "node:events";
import http from "node:http";
import type { AddressInfo } from "node:net";
import { withDeadline } from "./deadline";
import { UserError } from "./errors";
import { log } from "./log";
import { packageRoot } from "./package-root";
import { screenRequest } from "./screen-request";
import { settings } from "./settings";

export interface WebServer {
  /** Starts answering. Until then, requests wait. */
  loadApp(): Promise<void>;
  close(): Promise<void>;
}

/** May answer a GET ahead of Next.js. */
export interface Shortcut {
  address: RegExp;
  /** Is given the address's groups, and says whether it has answered. */
  serve(
    request: http.IncomingMessage,
    response: http.ServerResponse,
    ...groups: string[]
  ): Promise<boolean>;
}

const DRAIN_MS = 5_000;

function listenFailure(error: unknown): unknown {
  const { host, port } = settings();
  switch ((error as NodeJS.ErrnoException).code) {
    case "EADDRINUSE":
      return new UserError(
        `Port ${port} is already in use. Stop what uses it, or set PORT to another.`,
      );
    case "EACCES":
      return new UserError(`This user may not listen on port ${port}. Set PORT to 1024 or above.`);
    case "EADDRNOTAVAIL":
    case "ENOTFOUND":
    case "EAI_AGAIN":
      return new UserError(`HOST is ${host}, which is not an address of this machine.`);
    default:
      return error;
  }
}

function ownOrigin(server: http.Server): string {
  const { address, port } = server.address() as AddressInfo;
  if (["0.0.0.0", "::"].includes(address)) return `http://127.0.0.1:${port}`;
  return `http://${address.includes(":") ? `[${address}]` : address}:${port}`;
}

function refuse(response: http.ServerResponse, { status, message }: UserError): void {
  response.writeHead(status, {
    "Content-Type": "application/json",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
  });
  response.end(JSON.stringify({ error: message }));
}

async function takeShortcut(
  shortcuts: Shortcut[],
  request: http.IncomingMessage,
  response: http.ServerResponse,
): Promise<boolean> {
  if (request.method !== "GET") return false;
  try {
    for (const { address, serve } of shortcuts) {
      const match = address.exec(request.url ?? "");
      if (match) return await serve(request, response, ...match.slice(1));
    }
  } catch (error) {
    // Next.js meets the same refusal or failure, and has a page for it.
    if (!(error instanceof UserError)) log.error({ error }, "A page failed ahead of Next.js");
  }
  return false;
}

async function createApp(
  httpServer: http.Server,
  loadShortcuts?: () => Promise<Shortcut[]>,
): Promise<http.RequestListener> {
  Object.assign(process.env, {
    NODE_ENV: "production",
    NEXT_TELEMETRY_DISABLED: "1",
    // Next.js asks itself for the page that an action redirects to. Unless told where, as
    // `next start` tells it, it would speak TLS to our port whenever a proxy's client does.
    __NEXT_PRIVATE_ORIGIN: ownOrigin(httpServer),
  });
  const { default: next } = await import("next");
  const app = next({ dir: packageRoot, port: settings().port, httpServer });
  await app.prepare();
  const handle = app.getRequestHandler();
  // Only now, since React reads NODE_ENV as it loads.
  const shortcuts = (await loadShortcuts?.()) ?? [];
  return (request, response) => {
    screenRequest(request)
      .then(() => takeShortcut(shortcuts, request, response))
      .then((isAnswered) => (isAnswered ? undefined : handle(request, response)))
      .catch((error: unknown) => {
        if (error instanceof UserError) return refuse(response, error);
        log.error({ error }, "A request failed");
        response.destroy();
      });
  };
}

/** Takes the port at once, so that a taken one is reported before anything else has started. */
export async function openWebServer(loadShortcuts?: () => Promise<Shortcut[]>): Promise<WebServer> {
  const { host, port } = settings();
  const early: Parameters<http.RequestListener>[] = [];
  let answer: http.RequestListener = (...exchange) => void early.push(exchange);
  // Idle connections must outlive a proxy's, or it now and then reuses one that is closing.
  const server = http.createServer({ keepAliveTimeout: 65_000 }, (...exchange) =>
    answer(...exchange),
  );
  await once(server.listen({ host, port, backlog: 4096 }), "listening").catch((error: unknown) => {
    throw listenFailure(error);
  });

  return {
    async loadApp(): Promise<void> {
      answer = await createApp(server, loadShortcuts);
      for (const exchange of early.splice(0)) answer(...exchange);
    },
    async close(): Promise<void> {
      if (!server.listening) return;
      for (const [, response] of early) response.destroy();
      const closed = once(server.close(), "close");
      const closer = setInterval(() => server.closeIdleConnections(), 50);
      await withDeadline(DRAIN_MS, closed).catch(() => server.closeAllConnections());
      clearInterval(closer);
    },
  };
}
