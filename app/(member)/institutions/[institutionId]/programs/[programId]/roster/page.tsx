import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { DataTable } from "@/components/ui/data-table";
import { countOf } from "@/components/ui/format";
import { Page } from "@/components/ui/page";
import { PageHeader } from "@/components/ui/page-header";
import { PrintButton } from "@/components/ui/print-button";
import { isolate } from "@/lib/core/names";
import { getProgram } from "@/lib/market/participants/get-program";
import { getRoster } from "@/lib/outcome/results/get-roster";
import { getSeatChanges } from "@/lib/outcome/results/get-seat-changes";
import { emptyRoster, rosterColumns, rosterNote } from "../roster-section";

export const metadata: Metadata = { title: "Roster" };

export default async function PrintableRosterPage(
  props: PageProps<"institutionId" | "programId">,
): Promise<ReactNode> {
  const { institutionId, programId } = await props.params;
  const { name, institutionName, cycle } = await load(getProgram, { institutionId, programId });
  const roster = (await load(getRoster, { programId })) ?? notFound();
  const since = await load(getSeatChanges, { programId });
  return (
    <Page width="medium">
      <PageHeader
        back={{ href: `/institutions/${institutionId}/programs/${programId}`, label: name }}
        eyebrow={cycle.name}
        title={`${name} roster`}
        description={`${isolate(institutionName)} · ${countOf(roster.length, "person", "people")} placed.${rosterNote(roster, since)}`}
        actions={<PrintButton />}
      />
      <DataTable
        caption="Roster"
        rows={roster}
        empty={emptyRoster(since)}
        columns={rosterColumns(roster)}
      />
    </Page>
  );
}
