import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { load, type LayoutProps } from "@/app/_server/load";
import { Badge } from "@/components/ui/badge";
import { Menu, MenuItem } from "@/components/ui/menu";
import { NavTabs } from "@/components/ui/nav-tabs";
import { PageHeader } from "@/components/ui/page-header";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { sayIn } from "@/lib/core/cycles/say";
import { getRulesInUse } from "@/lib/market/seats/get-seat-rules";
import { hasResult } from "@/lib/office/desk/visits";
import { NoResults } from "./no-results";

const EXPORTS = [
  ["format=xlsx", "Everything, as a workbook"],
  ["format=csv&table=placements", "Placements, as CSV"],
  ["format=csv&table=programs", "Fill by program, as CSV"],
  ["format=csv&table=demand", "Demand and cut-offs, as CSV"],
  ["format=csv&table=institutions", "Load by institution, as CSV"],
  ["format=csv&table=fields", "Results by field, as CSV"],
];

export default async function ResultsLayout(props: LayoutProps<"cycleId">): Promise<ReactNode> {
  const { cycleId } = await props.params;
  const cycle = await load(getCycle, { cycleId });
  if (!hasResult(cycle)) return <NoResults cycle={cycle} />;
  const say = sayIn(cycle);
  const used = await load(getRulesInUse, { cycleId });
  const exports = [
    ...EXPORTS,
    ...(used.reserves ? [["format=csv&table=reserved", "Reserved seats, as CSV"]] : []),
    ...(used.limits ? [["format=csv&table=limits", "Shared limits, as CSV"]] : []),
  ];
  const base = `/admin/cycles/${cycleId}/results`;
  return (
    <>
      <PageHeader
        level={2}
        title="Results"
        badge={cycle.state === "matched" && <Badge tone="warning">Not published</Badge>}
        actions={
          <Menu
            variant="secondary"
            trigger={
              <>
                <Download />
                Export
              </>
            }
          >
            {exports.map(([query, label]) => (
              <MenuItem key={query} download href={`${base}/export?${query}`}>
                {say(label)}
              </MenuItem>
            ))}
          </Menu>
        }
      />
      <NavTabs
        level={2}
        label="Result tables"
        tabs={[
          { href: base, label: say("By applicant") },
          { href: `${base}/programs`, label: say("By program") },
          { href: `${base}/demand`, label: "Demand" },
          { href: `${base}/institutions`, label: say("By institution") },
          { href: `${base}/fields`, label: "By field" },
          ...(used.reserves ? [{ href: `${base}/reserved`, label: "Reserved seats" }] : []),
        ]}
      />
      {props.children}
    </>
  );
}
