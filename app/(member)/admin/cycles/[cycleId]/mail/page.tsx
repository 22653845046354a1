import type { Metadata } from "next";
import type { ReactNode } from "react";
import { MailTable } from "@/app/(member)/admin/mail/mail-table";
import { NoServerNotice } from "@/app/(member)/admin/mail/no-server-notice";
import type { PageProps } from "@/app/_server/load";
import { PageHeader } from "@/components/ui/page-header";
import { tableQuery } from "@/lib/platform/tables/table-query";
import { MailStatus } from "../invitations/mail-status";

export const metadata: Metadata = { title: "Mail" };

export default async function CycleMailPage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const { cycleId } = await props.params;
  return (
    <>
      <PageHeader
        level={2}
        title="Mail"
        description="Every message of this cycle, newest first. The log holds no text and no link."
      />
      <NoServerNotice />
      <MailStatus cycleId={cycleId} />
      <MailTable cycleId={cycleId} query={tableQuery(await props.searchParams)} />
    </>
  );
}
