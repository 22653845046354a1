import { closeDatabase } from "@/lib/platform/database";
import { serveThread } from "@/lib/platform/thread";
import type { Stage } from "./import-state";
import { type Claim, workOnImport } from "./work-on-import";

serveThread<Claim, number, Stage>((claim, report) =>
  workOnImport(claim, report).finally(closeDatabase),
);
