import type { Metadata } from "next";
import Link from "next/link";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { formatNumber } from "@/components/ui/format";
import { LocalTime } from "@/components/ui/local-time";
import { Stat, StatGrid } from "@/components/ui/stat";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { sayIn } from "@/lib/core/cycles/say";
import type { PlaceStatus } from "@/lib/core/offers/present-places";
import { STATUS_WORDS, statusNames } from "@/lib/core/offers/statuses";
import { ifSilent } from "@/lib/core/offers/terms";
import { getDesk } from "@/lib/office/desk/get-desk";
import { Proposals } from "./proposals";
import { WavesCard } from "./waves-card";

export const metadata: Metadata = { title: "After publication" };

const WITH_OFFERS: PlaceStatus[] = ["offered", "waiting", "accepted", "declined", "unplaced"];
const EXCEPTIONS = { "placed-by-hand": "placed by hand", released: "released from a place" };

export default async function SummaryPage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const { cycleId } = await props.params;
  const cycle = await load(getCycle, { cycleId });
  const desk = await load(getDesk, { cycleId });
  const base = `/admin/cycles/${cycleId}/offers`;
  const always = cycle.hasOffers && !cycle.listsClosedAt ? WITH_OFFERS : [];
  const shown = statusNames.filter(
    (status) => !(status in EXCEPTIONS) && (desk.counts[status] || always.includes(status)),
  );
  const exceptions = Object.entries(EXCEPTIONS).flatMap(([status, words]) => {
    const count = desk.counts[status as PlaceStatus];
    return count ? { status, label: `${formatNumber(count)} ${words}` } : [];
  });
  const link = (href: string, label: string): ReactNode => (
    <Link href={href} className="link inline-block py-1">
      {label}
    </Link>
  );
  return (
    <>
      <StatGrid>
        {shown.map((status) => (
          <Stat
            key={status}
            label={STATUS_WORDS[status]}
            value={desk.counts[status] ?? 0}
            hint={status in desk.counts && link(`${base}/people?status=${status}`, "See who")}
          />
        ))}
        <Stat
          label="Free seats"
          value={desk.freeSeats}
          hint={desk.freeSeats > 0 && link(`${base}/seats`, "See where")}
        />
      </StatGrid>
      {desk.nextDeadline && (
        <p className="text-muted text-sm">
          The next answers are due by <LocalTime value={desk.nextDeadline} />. Without an answer,
          people {ifSilent(cycle.silenceMeans, cycle)}
          {cycle.silenceMeans === "decline" && ", unless they chose to wait earlier"}.
        </p>
      )}
      {cycle.hasOffers && <WavesCard cycle={cycle} desk={desk} />}
      <Card
        title="Appeals"
        description="On anyone’s page you can give them a place by hand, or release them from the one that they hold. Each is shown as an exception, with its reason."
        actions={
          <ButtonLink variant="secondary" href={`${base}/people`}>
            {sayIn(cycle)("Find an applicant")}
          </ButtonLink>
        }
      >
        {exceptions.length > 0 && (
          <ul className="flex flex-wrap gap-x-6 text-sm">
            {exceptions.map(({ status, label }) => (
              <li key={status}>{link(`${base}/people?status=${status}`, label)}</li>
            ))}
          </ul>
        )}
        <Proposals cycleId={cycleId} proposals={desk.proposals} />
      </Card>
    </>
  );
}
