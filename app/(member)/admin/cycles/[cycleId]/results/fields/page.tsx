import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { BarChart } from "@/components/charts/bar-chart";
import { Table } from "@/components/table/table";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { breakdownTable } from "@/lib/office/tables/breakdown-table";
import { getBreakdown } from "@/lib/outcome/reports/get-reports";
import { tableQuery } from "@/lib/platform/tables/table-query";
import { withResult } from "../with-result";

export const metadata: Metadata = { title: "Results by field" };

async function BreakdownPage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const { cycleId } = await props.params;
  const cycle = await load(getCycle, { cycleId });
  const address = await props.searchParams;
  const breakdown = await load(getBreakdown, { cycleId, key: String(address.field ?? "") });
  if (!breakdown) return <EmptyState title="This cycle has no fields" />;
  const { fields, field, rows } = breakdown;
  const title = `Results by ${field.label}`;
  const ofApplications = field.subject === "application";
  const placed = ofApplications ? "Placed there" : "Placed";
  return (
    <>
      <nav aria-label="Fields" className="flex flex-wrap gap-2">
        {fields.map(({ key, label }) => (
          <ButtonLink
            key={key}
            size="sm"
            variant={key === field.key ? "primary" : "secondary"}
            aria-current={key === field.key ? "true" : undefined}
            href={`?field=${encodeURIComponent(key)}`}
          >
            {label}
          </ButtonLink>
        ))}
      </nav>
      <Card
        title={title}
        description={ofApplications && "This counts applications, of which one person has several."}
      >
        <BarChart
          title={title}
          categoryLabel={field.label}
          horizontal
          stacked
          series={[{ name: placed }, { name: `Not ${placed.toLowerCase()}` }]}
          rows={rows.map((row) => ({
            label: row.label,
            values: [row.placed, row.total - row.placed],
          }))}
        />
      </Card>
      <Table
        caption={`Figures by ${field.label}`}
        source={{ table: "results-by-field", of: cycleId, part: field.key }}
        scope="figures"
        page={breakdownTable(cycle, breakdown, tableQuery(address, "figures"))}
        empty="Nothing to count"
      />
    </>
  );
}

export default withResult(BreakdownPage);
