/* The manual is served from the package, since an installation may have no way out to the web. */

import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { packageRoot } from "@/lib/platform/package-root";
import { renderPage, type RenderedPage } from "./render-page";

const FILE_TYPES: Record<string, string> = { ".png": "image/png", ".csv": "text/csv" };

function filesUnder(folder: string): string[] {
  const names = readdirSync(path.join(packageRoot, folder), { recursive: true, encoding: "utf8" });
  return names.map((name) => `${folder}/${name.replaceAll(path.sep, "/")}`);
}

function addressOf(file: string): string | undefined {
  if (file === "docs/README.md") return "/help";
  if (file.endsWith(".md")) return `/help/${file.slice("docs/".length, -".md".length)}`;
  return path.extname(file) in FILE_TYPES ? `/help/files/${file}` : undefined;
}

/** All that is served, by address. A request only picks from it, and never names a path. */
export const MANUAL: ReadonlyMap<string, string> = new Map(
  [...filesUnder("docs"), ...filesUnder("examples/tutorial")].flatMap((file) => {
    const address = addressOf(file);
    return address ? [[address, file]] : [];
  }),
);

const read = (file: string): Buffer<ArrayBuffer> => readFileSync(path.join(packageRoot, file));

/** Where a link that is written in `file`, relative to it, leads in the app. */
function follow(file: string, link: string): string {
  if (/^(#|\w+:)/.test(link)) return link;
  const [target, anchor] = link.split("#");
  const linked = path.posix.join(path.posix.dirname(file), target);
  return (addressOf(linked) ?? linked) + (anchor ? `#${anchor}` : "");
}

const rendered = new Map<string, RenderedPage>();

export function findPage(address: string): RenderedPage | undefined {
  const file = MANUAL.get(address);
  if (!file?.endsWith(".md")) return undefined;
  const page = rendered.get(file) ?? renderPage(read(file).toString(), (to) => follow(file, to));
  rendered.set(file, page);
  return page;
}

export function findFile(address: string): { type: string; body: BodyInit } | undefined {
  const file = MANUAL.get(address);
  const type = file && FILE_TYPES[path.extname(file)];
  return type ? { type, body: read(file) } : undefined;
}
