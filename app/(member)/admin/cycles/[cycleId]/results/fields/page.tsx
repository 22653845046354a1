import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { BarChart } from "@/components/charts/bar-chart";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { DataTable } from "@/components/ui/data-table";
import { EmptyState } from "@/components/ui/empty-state";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { sayIn } from "@/lib/core/cycles/say";
import { getBreakdown } from "@/lib/outcome/reports/get-reports";

export const metadata: Metadata = { title: "Results by field" };

export default async function BreakdownPage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const { cycleId } = await props.params;
  const say = sayIn(await load(getCycle, { cycleId }));
  const key = String((await props.searchParams).field ?? "");
  const breakdown = await load(getBreakdown, { cycleId, key });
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
      <DataTable
        caption={`Figures by ${field.label}`}
        rows={rows}
        columns={[
          { header: field.label, cell: (row) => row.label },
          {
            header: ofApplications ? "Applications" : say("Applicants"),
            align: "right",
            cell: (row) => row.total,
          },
          { header: placed, align: "right", cell: (row) => row.placed },
          {
            header: "Share",
            align: "right",
            cell: (row) => `${((100 * row.placed) / row.total).toFixed(1)}%`,
          },
          { header: say("In their top tier"), align: "right", cell: (row) => row.inTopTier },
        ]}
      />
    </>
  );
}
