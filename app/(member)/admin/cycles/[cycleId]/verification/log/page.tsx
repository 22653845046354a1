import type { Metadata } from "next";
import type { ReactNode } from "react";
import { EventTable } from "@/app/(member)/admin/log/event-table";
import type { PageProps } from "@/app/_server/load";
import { ButtonLink } from "@/components/ui/button";
import { PageHeader } from "@/components/ui/page-header";
import { tableQuery } from "@/lib/platform/tables/table-query";

export const metadata: Metadata = { title: "Audit log" };

export default async function CycleLogPage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const { cycleId } = await props.params;
  return (
    <>
      <PageHeader
        level={2}
        back={{ href: `/admin/cycles/${cycleId}/verification`, label: "Verification" }}
        title="Audit log"
        description="This cycle's events, newest first. The full log also has sign-ins, and can be checked for tampering."
        actions={
          <ButtonLink variant="secondary" href="/admin/log">
            Full log
          </ButtonLink>
        }
      />
      <EventTable cycleId={cycleId} query={tableQuery(await props.searchParams)} />
    </>
  );
}
