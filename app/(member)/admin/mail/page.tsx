import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/load";
import { requireActor } from "@/app/_server/session";
import { ActionForm } from "@/components/ui/action-form";
import { Dialog, DialogActions, DialogClose } from "@/components/ui/dialog";
import { Page } from "@/components/ui/page";
import { PageHeader } from "@/components/ui/page-header";
import { SubmitButton } from "@/components/ui/submit-button";
import { INSTALLATION, whyNoChange } from "@/lib/core/authorise";
import { tableQuery } from "@/lib/platform/tables/table-query";
import { AccessNotice } from "../access-notice";
import { MailStatus } from "../cycles/[cycleId]/invitations/mail-status";
import { sendTestMessageAction } from "./actions";
import { MailTable } from "./mail-table";
import { NoServerNotice } from "./no-server-notice";

export const metadata: Metadata = { title: "Mail" };

/** Not an `ActionDialog`, which would close before the server's answer is read. */
function TestDialog({ email, limit }: { email: string; limit?: string }): ReactNode {
  return (
    <Dialog
      trigger="Send a test message"
      lock={limit}
      title="Send a test message"
      description={`This sends one message, to ${email}, and shows the mail server’s answer.`}
    >
      <ActionForm action={sendTestMessageAction}>
        <DialogActions>
          <DialogClose>Close</DialogClose>
          <SubmitButton className="w-auto">Send</SubmitButton>
        </DialogActions>
      </ActionForm>
    </Dialog>
  );
}

export default async function MailPage(props: PageProps): Promise<ReactNode> {
  const actor = await requireActor();
  const limit = whyNoChange(actor, INSTALLATION);
  return (
    <Page>
      <PageHeader
        back={{ href: "/home", label: "Your cycles" }}
        title="Mail"
        description="Every message, newest first. The log holds no text and no link."
        actions={<TestDialog email={actor.email} limit={limit} />}
      />
      <AccessNotice reason={limit} />
      <NoServerNotice />
      <MailStatus />
      <MailTable query={tableQuery(await props.searchParams)} />
    </Page>
  );
}
