import type { ReactNode } from "react";
import { load } from "@/app/_server/load";
import { MailStateBadge } from "@/components/mail/mail-state";
import { Table } from "@/components/table/table";
import { listMail } from "@/lib/office/messages/list-mail";
import type { TableQuery } from "@/lib/platform/tables/table-query";

export async function MailTable(props: {
  cycleId?: string;
  query: TableQuery;
}): Promise<ReactNode> {
  return (
    <Table
      caption="Messages"
      source={props.cycleId ? { table: "cycle-mail", of: props.cycleId } : { table: "mail" }}
      page={await load(listMail, props)}
      empty="No message has been written yet"
      cells={{ state: ({ state }) => <MailStateBadge state={state} failure={null} /> }}
    />
  );
}
