// National cycles from import to results, through real processes on loopback. Every answer is checked.

import { Command } from "commander";
import { wholeNumber } from "@/cli/options";
import { withCleanup } from "@/lib/platform/cleanup";
import { db } from "@/lib/platform/database";
import { startInstallation } from "./installation";
import { OFFICE_TOKEN } from "./office";
import { runResidency } from "./residency";
import { signIn } from "./sign-in";

const { applicants, redis } = new Command("npm run bench:national --")
  .option("--applicants <count>", "size of the residency match", wholeNumber(10_000), 50_000)
  .option("--redis <url>", "an empty Redis for the queue, instead of PostgreSQL")
  .parse()
  .opts<{ applicants: number; redis?: string }>();

await withCleanup(async (defer) => {
  const webs = await startInstallation(defer, redis);
  const actor = await db.user.create({
    data: { name: "Administrator", email: "admin@example.org", isAdministrator: true },
  });
  await signIn([{ id: actor.id, code: OFFICE_TOKEN }]);
  console.log("| Step | Measured | Target |\n| --- | --: | --- |");
  await runResidency(webs, actor, applicants);
});
