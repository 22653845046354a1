// Admissions by score with reserved seats, from an office's files to its tables.

import assert from "node:assert/strict";
import { getLatestRun } from "@/lib/clearing/runs/get-latest-run";
import type { RunOptions } from "@/lib/clearing/runs/run-options";
import type { Actor } from "@/lib/core/actor";
import { solve } from "@/lib/matching/solve";
import { db } from "@/lib/platform/database";
import { PAGE_SIZE } from "@/lib/platform/paging";
import { type Admissions, drawAdmissions, filesOf, marketOf } from "./admissions-market";
import { ask } from "./client";
import { report, timed, until } from "./measure";
import { watchMemory } from "./memory";
import { importFiles, newCycle, OFFICE_TOKEN, press } from "./office";
import { signIn } from "./sign-in";

const STAFF_TOKEN = "admissions-staff";

/** What follows a table's address, and text that the page must then show. */
type View = [query: string, shown: string];

function tablesOf({ candidates, programs }: Admissions): [string, string, ...View[]][] {
  const [person, program] = [candidates[candidates.length >> 1], programs[programs.length >> 1]];
  const colleges = new Set(programs.map(({ college }) => college)).size;
  const paged = (rows: number, shown: string, ...searches: string[]): View[] => [
    ["", shown],
    [`?page=${Math.ceil((0.9 * rows) / PAGE_SIZE)}`, shown],
    ...searches.map((text): View => [`?q=${encodeURIComponent(text)}`, shown]),
  ];
  const people = paged(candidates.length, ">C0", person.id, "émile", "mail.example");
  const ofPrograms = paged(programs.length, "P-0", program.id);
  const ofColleges = paged(colleges, " College ", program.college);
  return [
    ["Applicants", "/applicants", ...people],
    ["Colleges", "/institutions", ...ofColleges],
    ["Results", "/results", ...people, ["?q=Nursing", ">C0"]],
    ["Programs' results", "/results/programs", ...ofPrograms],
    ["Colleges' results", "/results/institutions", ...ofColleges],
    ["Demand", "/results/demand", ...ofPrograms],
    ["Reserved seats", "/results/reserved", ...ofPrograms],
    ["By field", "/results/fields", ["", " to under "], ["?field=disadvantaged", ">yes<"]],
    ["Selection", "/selection", ...ofPrograms],
    ["Seats", "/seats", ...ofPrograms],
    ["Readiness", "/readiness", ...paged(candidates.length, "Readiness", person.id)],
  ];
}

async function viewTable(name: string, url: string, token: string, views: View[]): Promise<void> {
  let slowest = 0;
  for (const [query, shown] of views) {
    const started = performance.now();
    const page = await ask(url + query, token);
    slowest = Math.max(slowest, performance.now() - started);
    assert.ok(page.includes(shown), `${url}${query} does not show “${shown}”.`);
  }
  report(`Table, slowest view: ${name}`, slowest, "ms", 1000);
}

/** That of the most wanted program, as its staff see it. */
async function viewRoster(web: string, cycleId: string, code: string): Promise<void> {
  const { id, institutionId } = await db.program.findFirstOrThrow({ where: { cycleId, code } });
  const person = { name: "Director", email: "director@example.org" };
  const { id: userId } = await db.user.create({ data: person });
  await db.staffMember.create({ data: { ...person, institutionId, userId } });
  await signIn([{ id: userId, code: STAFF_TOKEN }]);
  const url = `${web}/institutions/${institutionId}/programs/${id}`;
  const views: View[] = [["", "@mail.example"]];
  await viewTable("A program's page", url, STAFF_TOKEN, views);
  await viewTable("A program's roster", `${url}/roster`, STAFF_TOKEN, views);
}

async function compareWithEngine(runId: string, admissions: Admissions): Promise<void> {
  const { options, engineRevision } = await db.run.findUniqueOrThrow({ where: { id: runId } });
  const direct = await solve(marketOf(admissions), { ...(options as RunOptions), engineRevision });
  const reserved = new Map(direct.reservedSeats?.map(({ applicant, trait }) => [applicant, trait]));
  assert.ok(reserved.size > 0);
  const rows = await db.placement.findMany({ where: { runId } });
  const stored = new Map(rows.map((row) => [row.applicantCode, row]));
  assert.equal(stored.size, admissions.candidates.length);
  for (const { applicant, program } of direct.assignments) {
    assert.equal(stored.get(applicant)?.programCode, program, applicant);
    assert.equal(stored.get(applicant)?.reservedFor, reserved.get(applicant) ?? null, applicant);
  }
}

export async function runAdmissions([web]: string[], actor: Actor, count: number): Promise<void> {
  const admissions = drawAdmissions(count, "bench");
  const files = filesOf(admissions);
  const request = await newCycle(actor, "Admissions", { kind: "admissions", importsOnly: true });
  const { cycleId } = request;
  const base = `${web}/admin/cycles/${cycleId}`;
  const stopWatching = watchMemory();

  await timed(
    `${count.toLocaleString("en")} candidates: files to reviewed result`,
    180,
    async () => {
      await timed("Of which preview and apply", undefined, () => importFiles(web, request, files));
      await timed("Of which closing", undefined, () =>
        press(web, "runImportedAction", { cycleId }),
      );
      await timed("Of which the run", undefined, () =>
        until(async () => (await getLatestRun(request)).finishedAt ?? false),
      );
      await timed("Of which the review page", undefined, async () =>
        assert.match(await ask(base, OFFICE_TOKEN), /The independent check passed/),
      );
    },
  );
  for (const [name, path, ...views] of tablesOf(admissions))
    await viewTable(name, base + path, OFFICE_TOKEN, views);

  const { id: runId } = await getLatestRun(request);
  await press(web, "publishCycleAction", { cycleId, runId });
  await viewRoster(web, cycleId, admissions.programs[0].id);
  for (const [kind, peak] of stopWatching()) report(`Peak memory: ${kind}`, peak, "MB", 2000);
  await compareWithEngine(runId, admissions);
}
