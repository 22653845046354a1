import fs from "node:fs";
import path from "node:path";
import { ROOT } from "./tiermatch-process";

const CALLERS = ["app", "components", "lib/edge/api"];
const IMPORT = /import \{([^}]*)\} from "@\/(lib\/(?!matching|formats|platform)[^"]*)"/g;

const read = (file: string) => fs.readFileSync(path.join(ROOT, file), "utf8");

/** Every asynchronous function of the use-case layers that a page, an action or the API imports. */
export function findUseCases() {
  const found = new Map<string, { name: string; module: string }>();
  for (const folder of CALLERS) {
    const files = fs.readdirSync(path.join(ROOT, folder), { recursive: true }) as string[];
    for (const file of files.filter((each) => /\.tsx?$/.test(each))) {
      for (const [, names, module] of read(`${folder}/${file}`).matchAll(IMPORT)) {
        for (const name of names.split(",").map((each) => each.trim().split(" ")[0])) {
          const signature = new RegExp(
            String.raw`export (async )?function ${name}\b([^]*?)\): (\w+)`,
          );
          const [, isAsync, parameters, returned] =
            (name && signature.exec(read(`${module}.ts`))) || [];
          // One that takes a transaction is a step of a use case.
          if (/^\(\s*tx:/.test(parameters ?? "")) continue;
          if (isAsync || returned === "Promise") found.set(`${module} ${name}`, { name, module });
        }
      }
    }
  }
  return [...found.values()];
}
