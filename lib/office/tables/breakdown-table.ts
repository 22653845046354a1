import type { Field } from "@/generated/prisma/client";
import { sayIn, type Vocabulary } from "@/lib/core/cycles/say";
import type { BreakdownRow } from "@/lib/outcome/reports/read-breakdown";
import { numberColumn } from "@/lib/platform/tables/columns";
import { tableOf } from "@/lib/platform/tables/in-memory";
import type { TablePage } from "@/lib/platform/tables/table";
import type { TableQuery } from "@/lib/platform/tables/table-query";

export function breakdownTable(
  cycle: Vocabulary,
  { field, rows }: { field: Field; rows: BreakdownRow[] },
  query: TableQuery,
): TablePage<BreakdownRow> {
  const say = sayIn(cycle);
  const ofApplications = field.subject === "application";
  return tableOf<BreakdownRow>(
    {
      key: (row) => String(rows.indexOf(row)),
      text: ({ label }) => label,
      totals: ["total", "placed", "inTopTier"],
      columns: [
        {
          key: "value",
          header: field.label,
          value: (row) => row.label,
          // Bands of a number sort as they come, not as text.
          options: rows.map(({ label }) => ({ value: label, label })),
        },
        numberColumn("total", ofApplications ? "Applications" : say("Applicants")),
        numberColumn("placed", ofApplications ? "Placed there" : "Placed"),
        {
          key: "share",
          header: "Share, %",
          type: "number",
          value: ({ placed, total }) => ((100 * placed) / total).toFixed(1),
        },
        numberColumn("inTopTier", say("In their top tier")),
      ],
    },
    rows,
    query,
  );
}
