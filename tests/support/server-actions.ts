import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";

const ROOT = path.join(import.meta.dirname, "..", "..");
const { encodeReply } = createRequire(import.meta.url)(
  "next/dist/compiled/react-server-dom-webpack/client.node",
);

export interface ServerAction {
  id: string;
  name: string;
  file: string;
  /** A page that accepts it. */
  address: string;
}

/** Every action that the built app answers to. */
export function builtActions(): ServerAction[] {
  const manifest = path.join(ROOT, ".next/server/server-reference-manifest.json");
  const actions: Record<string, { exportedName: string; filename: string; workers: object }> =
    JSON.parse(fs.readFileSync(manifest, "utf8")).node;
  return Object.entries(actions).map(([id, { exportedName, filename, workers }]) => ({
    id,
    name: exportedName,
    file: filename,
    address: Object.keys(workers)[0].replace(/^app|\/\(\w+\)|\/page$/g, "") || "/",
  }));
}

/** The body in which a browser would send this argument. */
export function actionBody(argument: unknown): Promise<string | FormData> {
  return encodeReply([argument]);
}
