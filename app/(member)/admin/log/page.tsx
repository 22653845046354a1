import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/load";
import { Page } from "@/components/ui/page";
import { PageHeader } from "@/components/ui/page-header";
import { tableQuery } from "@/lib/platform/tables/table-query";
import { CheckLogDialog } from "./check-log-dialog";
import { EventTable } from "./event-table";

export const metadata: Metadata = { title: "Audit log" };

export default async function LogPage(props: PageProps): Promise<ReactNode> {
  return (
    <Page>
      <PageHeader
        back={{ href: "/home", label: "Your cycles" }}
        title="Audit log"
        description="Changes, sign-ins, downloads and opened lists in every cycle, newest first. Search by name, address, reason or what was done."
        actions={<CheckLogDialog />}
      />
      <EventTable query={tableQuery(await props.searchParams)} />
    </Page>
  );
}
