import fs from "node:fs";
import path from "node:path";
import { afterAll, beforeAll } from "vitest";
import { closeCycle } from "@/lib/clearing/runs/close-cycle";
import { releaseFromPlace } from "@/lib/clearing/steps/exceptions";
import { executeWave } from "@/lib/clearing/waves/execute-wave";
import { startWave } from "@/lib/clearing/waves/start-wave";
import type { Couple } from "@/lib/matching/market";
import { startSignIn } from "@/lib/office/accounts/sign-in/sign-ins";
import { db } from "@/lib/platform/database";
import { useBuild } from "./build";
import { makeCycle, makeUser, smallMarket } from "./cycles";
import { useDatabase } from "./database";
import { addFields, FIELDS } from "./fields";
import { ROOT, startServer, type RunningServer } from "./tiermatch-process";

export const SESSION_COOKIE = "tiermatch.session";

/** Every file of that name under app/, with the address that it serves. */
export function entriesNamed(name: "page.tsx" | "route.ts") {
  return appFiles()
    .filter((file) => path.basename(file) === name && !file.startsWith("_"))
    .map((file) => ({ file, address: `/${path.dirname(file)}`.replace(/\/\(\w+\)/g, "") || "/" }));
}

/** What a browser sends to follow a link to a page whose layouts it already has. */
export function navigationHeaders(file: string, fill: (segment: string) => string) {
  const tree = ["", ...path.dirname(file).split("/")].reduceRight<unknown[]>(
    (children, name) => [
      name.startsWith("[") ? [name.slice(1, -1), fill(name), "d", null] : name,
      { children },
    ],
    ["__PAGE__", {}, null, "refetch"],
  );
  return { rsc: "1", "next-router-state-tree": encodeURIComponent(JSON.stringify(tree)) };
}

function appFiles() {
  const files = fs.readdirSync(path.join(ROOT, "app"), { recursive: true }) as string[];
  return files.filter((file) => /\.tsx?$/.test(file)).sort();
}

/** The built web app, on the test file's database. */
export function useSite() {
  const site = {} as RunningServer;
  useBuild("web");
  useDatabase();
  beforeAll(async () => {
    const { DATABASE_URL, NEXTAUTH_SECRET, TIERMATCH_DATA_DIR } = process.env;
    const env = { DATABASE_URL, NEXTAUTH_SECRET, TIERMATCH_DATA_DIR };
    Object.assign(site, await startServer(["web"], env));
  });
  afterAll(() => site.stop?.());
  return site;
}

export type Stage =
  "draft" | "open" | "closed" | "matched" | "first stage" | "published" | "between waves";

/** Ben is released from south, and a wave that would give it to Cy waits for review. */
async function refillAfterAppeal(cycle: Awaited<ReturnType<typeof makeCycle>>) {
  const { asAdmin, cycleId } = cycle;
  await db.cycle.update({ where: { id: cycleId }, data: { hasOffers: true } });
  await cycle.closeRunAndPublish();
  await releaseFromPlace({
    ...asAdmin,
    applicantCode: "ben",
    fromCode: "south",
    reason: "Ben’s own appeal",
  });
  await executeWave({ waveId: await startWave(asAdmin) });
}

/** A cycle at some stage, and a signed-in person in each role. Its subjects are north, and Ana with her partner. */
export async function makeScene(stage: Stage) {
  const settings = { name: "Autumn Placement", twoStageRelease: stage === "first stage" };
  const hasOffers = stage === "between waves";
  const couples: Couple[] = [{ members: ["ana", "ben"], ranking: [[["north", "south"]]] }];
  const cycle = await makeCycle({
    market: hasOffers ? smallMarket : { ...smallMarket, couples },
    open: stage !== "draft",
    settings: { ...settings, allowCouples: !hasOffers },
  });
  const { cycleId } = cycle;
  const [ana, north] = [await cycle.applicant("ana"), await cycle.staff("north")];
  const actors = {
    admin: cycle.admin,
    applicant: ana.actor,
    otherApplicant: (await cycle.applicant("cy")).actor,
    director: north.actor,
    coordinator: (await cycle.staff("north", "coordinator")).actor,
    rival: (await cycle.staff("south")).actor,
    stranger: await makeUser("Stranger"),
  };
  await addFields(cycleId, [
    ...FIELDS,
    { key: "note", label: "Note", type: "text", seenByApplicant: false },
  ]);
  const fieldValues = { exam: "70", note: "The office’s own note" };
  await db.applicant.update({
    where: { id: ana.applicantId },
    data: { name: "Ana Zuberi", fieldValues },
  });
  // A word too long for a phone, and names that run from right to left.
  await db.program.updateMany({ where: { cycleId }, data: { city: "تل أبيب" } });
  await db.program.update({
    where: { cycleId_code: { cycleId, code: "south" } },
    data: {
      name: "Hottentottenpotentatentantenattentatsforschungsgesellschaft",
      institution: { update: { name: "המרכז הרפואי 7" } },
    },
  });
  for (const [id, name, member] of [
    [ana.listId, "Ana’s own tier", "north"],
    [north.listId, "North’s own tier", "ana"],
  ]) {
    await db.rankingList.update({ where: { id }, data: { draft: [{ name, members: [member] }] } });
  }
  const { id: coupleId } = hasOffers
    ? { id: ana.listId }
    : await db.couple.update({
        where: { firstId: ana.applicantId },
        data: { draft: [{ name: "The couple’s own tier", members: ['["north","south"]'] }] },
      });
  if (stage === "closed") await closeCycle(cycle.asAdmin);
  if (stage === "matched") await cycle.closeAndRun();
  if (stage === "first stage" || stage === "published") await cycle.closeRunAndPublish();
  if (hasOffers) await refillAfterAppeal(cycle);

  const tokens: Record<string, string> = { nobody: "" };
  for (const [role, { id: userId }] of Object.entries(actors)) {
    const client = { device: "Test", network: "127.0.0.1" };
    tokens[role] = await startSignIn(db, { userId, method: "password", client });
  }
  const { institutionId, programId, staffMemberId } = north;
  const { applicantId, listId } = ana;
  const ids = { cycleId, institutionId, programId, staffMemberId, applicantId, listId, coupleId };
  const fill = (address: string) => address.replace(/\[([.\w]+)\]/g, (_, key) => ids[key] ?? "x");
  return { ids, tokens, fill };
}
