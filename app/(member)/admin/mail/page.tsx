import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/load";
import { requireActor } from "@/app/_server/session";
import { ActionForm } from "@/components/ui/action-form";
import { Card } from "@/components/ui/card";
import { Page } from "@/components/ui/page";
import { PageHeader } from "@/components/ui/page-header";
import { SubmitButton } from "@/components/ui/submit-button";
import { INSTALLATION, may } from "@/lib/core/authorise";
import { tableQuery } from "@/lib/platform/tables/table-query";
import { MailStatus } from "../cycles/[cycleId]/invitations/mail-status";
import { sendTestMessageAction } from "./actions";
import { MailTable } from "./mail-table";

export const metadata: Metadata = { title: "Mail" };

export default async function MailPage(props: PageProps): Promise<ReactNode> {
  const actor = await requireActor();
  return (
    <Page>
      <PageHeader
        back={{ href: "/home", label: "Your cycles" }}
        title="Mail"
        description="Every message, newest first. The log holds no text and no link."
      />
      {may(actor, "change", INSTALLATION) && (
        <Card
          description={`A test sends one message, to ${actor.email}, and shows the mail server’s answer.`}
        >
          <ActionForm action={sendTestMessageAction}>
            <SubmitButton variant="secondary">Send a test message</SubmitButton>
          </ActionForm>
        </Card>
      )}
      <MailStatus />
      <MailTable query={tableQuery(await props.searchParams)} />
    </Page>
  );
}
