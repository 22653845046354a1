import type { Metadata } from "next";
import type { ReactNode } from "react";
import { MailTable } from "@/app/(member)/admin/mail/mail-table";
import type { PageProps } from "@/app/_server/load";
import { tableQuery } from "@/lib/platform/tables/table-query";
import { MailStatus } from "../invitations/mail-status";

export const metadata: Metadata = { title: "Mail" };

export default async function CycleMailPage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const { cycleId } = await props.params;
  return (
    <>
      <MailStatus onlyTrouble />
      <MailTable cycleId={cycleId} query={tableQuery(await props.searchParams)} />
    </>
  );
}
