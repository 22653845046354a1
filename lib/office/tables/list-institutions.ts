import { getCycle } from "@/lib/core/cycles/get-cycle";
import { sayIn } from "@/lib/core/cycles/say";
import { isSubmitted } from "@/lib/market/rankings/list-status";
import { countOf } from "@/lib/matching/counts";
import { seatChangesIn, type ReportRequest } from "@/lib/outcome/reports/program-table";
import { readAll } from "@/lib/platform/bulk";
import { db, Prisma } from "@/lib/platform/database";
import { choiceColumn, numberColumn } from "@/lib/platform/tables/columns";
import { tableOf } from "@/lib/platform/tables/in-memory";
import type { TablePage } from "@/lib/platform/tables/table";
import { readCyclePrograms, type CycleProgram } from "./list-cycle-programs";

interface Staffed {
  id: string;
  name: string;
  staff: number;
  staffJoined: number;
}

/** Withdrawn programs count only among `listsSubmitted`, which keep it from being deleted. */
export interface InstitutionRow
  extends Staffed, Pick<CycleProgram, "seats" | "added" | "extra" | "received" | "passed"> {
  programs: number;
  byRule: number;
  /** Those that are ranked by hand and have not submitted. */
  listsDue: number;
  listsSubmitted: number;
  programNames: string;
}

function summarise(institution: Staffed, all: CycleProgram[]): InstitutionRow {
  const programs = all.filter(({ withdrawnAt }) => !withdrawnAt);
  const sum = (figure: "seats" | "added" | "extra" | "received" | "passed"): number =>
    programs.reduce((total, program) => total + program[figure], 0);
  return {
    ...institution,
    ...{ seats: sum("seats"), added: sum("added"), extra: sum("extra") },
    ...{ received: sum("received"), passed: sum("passed") },
    programs: programs.length,
    byRule: programs.filter(({ listStatus }) => listStatus === "by-rule").length,
    listsDue: programs.filter(({ listStatus }) => !isSubmitted(listStatus)).length,
    listsSubmitted: all.filter(({ listStatus: is }) => isSubmitted(is) && is !== "by-rule").length,
    programNames: all.map(({ name, code }) => `${name} ${code}`).join(" "),
  };
}

const LISTS = {
  due: "Not all submitted",
  submitted: "Submitted",
  "by-rule": "By rule",
  none: "None",
};

function listsOf({ programs, byRule, listsDue }: InstitutionRow): keyof typeof LISTS {
  if (programs === 0) return "none";
  if (byRule === programs) return "by-rule";
  return listsDue > 0 ? "due" : "submitted";
}

function listsInDetail({ programs, byRule, listsDue }: InstitutionRow): string | null {
  const byHand = programs - byRule;
  if (byHand === 0) return null;
  const others = byRule > 0 ? `, and ${byRule} by rule` : "";
  return `${byHand - listsDue} of ${countOf(byHand, "list")}${others}`;
}

const STAFF = { none: "No staff", nobody: "Not joined", some: "Some joined", all: "Joined" };

function staffOf({ staff, staffJoined }: InstitutionRow): keyof typeof STAFF {
  if (staffJoined === 0) return staff === 0 ? "none" : "nobody";
  return staffJoined < staff ? "some" : "all";
}

export async function listInstitutions(request: ReportRequest): Promise<TablePage<InstitutionRow>> {
  const say = sayIn(await getCycle(request));
  const institutions = await readAll<Staffed>(
    db,
    Prisma.sql`SELECT i.id, i.name, count(s.id) AS staff, count(s."userId") AS "staffJoined"
      FROM "Institution" i LEFT JOIN "StaffMember" s ON s."institutionId" = i.id
      WHERE i."cycleId" = ${request.cycleId} GROUP BY i.id ORDER BY i.name`,
  );
  const programs = new Map(institutions.map(({ id }): [string, CycleProgram[]] => [id, []]));
  for (const each of await readCyclePrograms(request)) programs.get(each.institutionId)?.push(each);
  const rows = institutions.map((each) => summarise(each, programs.get(each.id) ?? []));
  return tableOf<InstitutionRow>(
    {
      key: ({ id }) => id,
      text: ({ name, programNames }) => `${name} ${programNames}`,
      totals: ["programs", "seats"],
      columns: [
        {
          key: "name",
          header: "Name",
          value: (row) => row.name,
          names: (row) => ["institutions", row.name],
        },
        numberColumn("programs", say("Programs")),
        numberColumn("seats", "Seats"),
        ...seatChangesIn(rows),
        choiceColumn("lists", "Lists", LISTS, listsOf),
        {
          key: "submitted",
          header: "Submitted",
          value: listsInDetail,
          under: "lists",
          sorts: false,
        },
        choiceColumn("staff", "Staff", STAFF, staffOf),
        {
          key: "joined",
          header: "Staff joined",
          value: ({ staff, staffJoined }) => (staff > 0 ? `${staffJoined} of ${staff}` : null),
          under: "staff",
          sorts: false,
        },
      ],
    },
    rows,
    request.query,
  );
}
