import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/load";
import { requireActor } from "@/app/_server/session";
import { Page } from "@/components/ui/page";
import { PageHeader } from "@/components/ui/page-header";
import { may, INSTALLATION } from "@/lib/core/authorise";
import { tableQuery } from "@/lib/platform/tables/table-query";
import { CheckLogDialog } from "./check-log-dialog";
import { EventTable } from "./event-table";

export const metadata: Metadata = { title: "Audit log" };

export default async function LogPage(props: PageProps): Promise<ReactNode> {
  const readsAll = may(await requireActor(), "read", INSTALLATION);
  return (
    <Page>
      <PageHeader
        back={{ href: "/home", label: "Your cycles" }}
        title="Audit log"
        description={`${readsAll ? "Changes, sign-ins, downloads and opened lists in every cycle" : "Changes, downloads and opened lists in your cycles"}, newest first. Search by name, address, reason or what was done.`}
        actions={readsAll && <CheckLogDialog />}
      />
      <EventTable query={tableQuery(await props.searchParams)} />
    </Page>
  );
}
