import type { PastFigure } from "@/generated/prisma/client";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { sayIn } from "@/lib/core/cycles/say";
import { FEWEST_PEOPLE, wasOversubscribed, type Withheld } from "@/lib/market/figures/past-figure";
import { programTable, type ReportRequest } from "@/lib/outcome/reports/program-table";
import { db } from "@/lib/platform/database";
import { choiceColumn, numberColumn } from "@/lib/platform/tables/columns";
import { tableOf } from "@/lib/platform/tables/in-memory";
import type { TablePage } from "@/lib/platform/tables/table";

export type FigureRow = PastFigure & Record<"code" | "name" | "institution", string>;

const WITHHELD: Record<Withheld, string> = {
  few: `Withheld: under ${FEWEST_PEOPLE} people`,
  hidden: "Withheld: a hidden field",
  priority: "Withheld: a priority came first",
};

export async function listFigures(request: ReportRequest): Promise<TablePage<FigureRow>> {
  const say = sayIn(await getCycle(request));
  const rows = await db.$queryRaw<FigureRow[]>`
    SELECT f.*, p.code, p.name, i.name AS institution
    FROM "PastFigure" f JOIN "Program" p ON p.id = f."programId"
    JOIN "Institution" i ON i.id = p."institutionId"
    WHERE p."cycleId" = ${request.cycleId} ORDER BY p.name, p.id`;
  const table = programTable<FigureRow>(say, [
    numberColumn("seats", "Seats"),
    numberColumn("applications", "Applications"),
    { ...numberColumn("first", say("Top tier")), ifEmpty: "Withheld" },
    choiceColumn("oversubscribed", "Oversubscribed", { yes: "Yes", no: "No" }, (row) =>
      wasOversubscribed(row) ? "yes" : "no",
    ),
    { ...numberColumn("cutoff", "Cut-off score"), ifEmpty: "None" },
    {
      key: "withheld",
      header: "Note",
      under: "cutoff",
      sorts: false,
      value: ({ cutoff, withheld }) => (cutoff === null ? WITHHELD[withheld as Withheld] : null),
    },
  ]);
  return tableOf(table, rows, request.query);
}
