// National cycles from import to results, through real processes on loopback. Every answer is checked.

import { Command, Option } from "commander";
import { wholeNumber } from "@/cli/options";
import { withCleanup } from "@/lib/platform/cleanup";
import { db } from "@/lib/platform/database";
import { runAdmissions } from "./admissions";
import { startInstallation } from "./installation";
import { OFFICE_TOKEN } from "./office";
import { runResidency } from "./residency";
import { signIn } from "./sign-in";

const { applicants, candidates, only, redis } = new Command("npm run bench:national --")
  .option("--applicants <count>", "size of the residency match", wholeNumber(10_000), 50_000)
  .option("--candidates <count>", "size of the admissions cycle", wholeNumber(5000), 250_000)
  .addOption(
    new Option("--only <cycle>", "run one of the two").choices(["residency", "admissions"]),
  )
  .option("--redis <url>", "an empty Redis for the queue, instead of PostgreSQL")
  .parse()
  .opts<{ applicants: number; candidates: number; only?: string; redis?: string }>();

await withCleanup(async (defer) => {
  const webs = await startInstallation(defer, redis);
  const actor = await db.user.create({
    data: { name: "Administrator", email: "admin@example.org", isAdministrator: true },
  });
  await signIn([{ id: actor.id, code: OFFICE_TOKEN }]);
  console.log("| Step | Measured | Target |\n| --- | --: | --- |");
  if (only !== "admissions") await runResidency(webs, actor, applicants);
  if (only !== "residency") await runAdmissions(webs, actor, candidates);
});
