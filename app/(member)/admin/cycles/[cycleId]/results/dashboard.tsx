import Link from "next/link";
import type { ReactNode } from "react";
import { load } from "@/app/_server/load";
import { officeSay } from "@/app/_server/office-words";
import { BarChart } from "@/components/charts/bar-chart";
import { Card } from "@/components/ui/card";
import { countOf } from "@/components/ui/format";
import { Stat, StatGrid } from "@/components/ui/stat";
import { programName } from "@/lib/core/names";
import { getDashboard } from "@/lib/outcome/reports/get-dashboard";
import { groupTiers } from "@/lib/outcome/reports/group-tiers";
import { ClosedPrograms } from "./closed-programs";
import { MovedSeats } from "./moved-seats";

const TIER_GROUPS = 6;

function SeeAll({ href, children }: { href: string; children: string }): ReactNode {
  return (
    <Link href={href} className="link inline-block py-1">
      {children}
    </Link>
  );
}

export async function Dashboard({ cycleId }: { cycleId: string }): Promise<ReactNode> {
  const dashboard = await load(getDashboard, { cycleId });
  if (!dashboard) return null;
  const { summary, upperBound } = dashboard.outcome;
  const { placed, unplaced, placedLater, overCapacity, present } = dashboard;
  const { seats, placedByTier } = present ?? summary;
  const { byHand = 0, declined = 0, released = 0 } = present ?? {};
  const applicants = summary.applicants - dashboard.withdrawn;
  const say = await officeSay(cycleId);
  const base = `/admin/cycles/${cycleId}/results`;
  const byTier = [
    ...groupTiers(placedByTier, TIER_GROUPS),
    ...(placedLater > 0 ? [{ label: "In a later round", count: placedLater }] : []),
    ...(byHand > 0 ? [{ label: "By hand", count: byHand }] : []),
    ...(declined > 0 ? [{ label: "Declined", count: declined }] : []),
    ...(released > 0 ? [{ label: "Released", count: released }] : []),
    { label: "Unplaced", count: unplaced },
  ];
  const unfilled = seats - placed + overCapacity;
  return (
    <>
      <StatGrid>
        <Stat label="Placed" value={placed} hint={`of ${countOf(applicants, say("applicant"))}`} />
        {placedLater > 0 && <Stat label="Of those, in a later round" value={placedLater} />}
        <Stat
          label="Unplaced"
          value={unplaced}
          hint={unplaced > 0 && <SeeAll href={`${base}?status=unplaced`}>See who</SeeAll>}
        />
        <Stat
          label="Seats unfilled"
          value={unfilled}
          hint={unfilled > 0 && <SeeAll href={`${base}/programs?show=left-over`}>See where</SeeAll>}
        />
        {dashboard.unusable > 0 && (
          <Stat
            label="Of those, nobody can have"
            value={dashboard.unusable}
            hint={
              <>
                {say("A shared limit is reached, or the program did not run.")}{" "}
                <SeeAll href={`/admin/cycles/${cycleId}/seats`}>See the seat rules</SeeAll>
              </>
            }
          />
        )}
        {declined > 0 && <Stat label="Declined" value={declined} />}
        {byHand > 0 && (
          <Stat label="Placed by hand" value={byHand} hint="Exceptions, among the placed" />
        )}
        {released > 0 && (
          <Stat label="Released" value={released} hint="Exceptions, with no place" />
        )}
        {overCapacity > 0 && (
          <Stat
            label="Placed beyond the seats"
            value={overCapacity}
            hint="All who tied for a last seat got in"
          />
        )}
        {upperBound !== undefined && placedLater === 0 && !present && (
          <Stat
            label="Most that could be placed"
            value={upperBound}
            hint="With these lists, by any stable result"
          />
        )}
      </StatGrid>
      <div className="grid gap-6 lg:grid-cols-2">
        <Card
          title={say("Placed by tier")}
          description={say("How high each applicant had ranked the place they got.")}
        >
          <BarChart
            title={say("Placed by tier")}
            categoryLabel={say("Tier")}
            horizontal
            series={[{ name: say("Applicants") }]}
            rows={byTier.map(({ label, count }) => ({
              label: say(label),
              values: [count],
              isMuted: ["Unplaced", "Declined", "Released"].includes(label),
            }))}
          />
        </Card>
        <Card
          title={say("Fill by program")}
          description="Those with the most unfilled seats, then the largest."
        >
          <BarChart
            title={say("Fill by program")}
            categoryLabel={say("Program")}
            horizontal
            stacked
            series={[{ name: "Filled" }, { name: "Unfilled" }]}
            rows={dashboard.emptiest.map(({ seats, filled, ...program }) => ({
              label: programName(program),
              values: [filled, Math.max(0, seats - filled)],
            }))}
          />
        </Card>
      </div>
      <ClosedPrograms dashboard={dashboard} href={`${base}/programs`} say={say} />
      <MovedSeats moved={dashboard.moved} href={`${base}/programs`} />
    </>
  );
}
