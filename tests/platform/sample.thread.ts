import { UserError } from "@/lib/platform/errors";
import { serveThread } from "@/lib/platform/thread";

serveThread((task: string, report: (step: number) => void) => {
  report(1);
  if (task === "refuse") throw new UserError("Not that.", "task");
  if (task === "crash") throw new RangeError("A planted bug.");
  while (task === "spin");
  report(2);
  return new Int32Array([task.length]);
});
