import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { Card } from "@/components/ui/card";
import { DescriptionList } from "@/components/ui/description-list";
import { countOf, formatNumber } from "@/components/ui/format";
import { PageHeader } from "@/components/ui/page-header";
import { sayIn, type Say } from "@/lib/core/cycles/say";
import { isolate, joinNames, programName } from "@/lib/core/names";
import { getListing } from "@/lib/market/applications/browse-programs";
import { wasOversubscribed, type ShownFigure } from "@/lib/market/figures/past-figure";
import { getOwnApplicant } from "@/lib/market/participants/get-own-applicant";
import { ProgramAction, ProgramBadge } from "../program-actions";
import { HowItChooses, Ineligible } from "../program-card";

type Props = PageProps<"cycleId" | "programId">;

export async function generateMetadata(props: Props): Promise<Metadata> {
  const { cycleId, programId } = await props.params;
  return { title: programName(await load(getListing, { cycleId, programId })) };
}

function PastCard({ past, say }: { past: ShownFigure; say: Say }): ReactNode {
  const { source, seats, applications, first, wasFull, cutoff, scoring } = past;
  const outcome = wasOversubscribed(past) ? "Oversubscribed" : wasFull ? "Full" : "Not full";
  return (
    <Card
      title={`In ${isolate(source)}`}
      description="Published by the match office. Demand changes, so this is a guide and no promise."
    >
      <DescriptionList
        items={[
          { label: "Seats", value: formatNumber(seats) },
          { label: "Applications", value: formatNumber(applications) },
          ...(first === null ? [] : [{ label: "Ranked it first", value: formatNumber(first) }]),
          { label: "Outcome", value: outcome },
          ...(cutoff === null ? [] : [{ label: "Cut-off score", value: cutoff }]),
        ]}
      />
      {scoring && (
        <p className="text-muted text-sm">
          {say`The cut-off is the score at which the match gave its last unreserved seat, before any waiting list. The program then went by “${scoring}”.`}
        </p>
      )}
    </Card>
  );
}

export default async function ProgramPage(props: Props): Promise<ReactNode> {
  const { cycleId, programId } = await props.params;
  const applicant = await load(getOwnApplicant, { cycleId });
  const program = await load(getListing, { cycleId, programId });
  const { name, institution, city, capacity, description, past } = program;
  const say = sayIn(applicant.cycle);
  const facts = [institution !== name && institution, city, countOf(capacity, "seat")];
  return (
    <>
      <PageHeader
        level={2}
        back={{ href: `/cycles/${cycleId}/programs`, label: say("Programs") }}
        title={name}
        badge={<ProgramBadge program={program} />}
        description={joinNames(facts, " · ")}
      />
      <div className="empty:hidden">
        <ProgramAction applicant={applicant} program={program} />
      </div>
      <Ineligible program={program} />
      {description && (
        <p dir="auto" className="max-w-prose whitespace-pre-line">
          {description}
        </p>
      )}
      <div className="grid items-start gap-4 sm:gap-6 lg:grid-cols-2">
        {past && <PastCard past={past} say={say} />}
        <Card title="How it chooses">
          <HowItChooses program={program} />
        </Card>
      </div>
    </>
  );
}
