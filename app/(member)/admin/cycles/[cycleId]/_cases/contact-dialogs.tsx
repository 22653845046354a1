import type { ReactNode } from "react";
import { CountedMail } from "@/components/mail/counted-mail";
import { ActionDialog } from "@/components/ui/action-dialog";
import { InAnyState } from "@/components/ui/lock";
import { MessageFields } from "../_tables/message-fields";
import {
  countContactAction,
  inviteContactAction,
  remindContactAction,
  writeToContactAction,
} from "./actions";

interface ContactProps {
  contact: { cycleId: string; to: "applicant" | "staff"; id: string };
  name: string;
  /** Someone has an address, and has not joined. */
  mayInvite: boolean;
  /** Someone has joined or been invited. */
  getsMail: boolean;
  /** A list or an answer is due. */
  owes: boolean;
}

export function ContactDialogs(props: ContactProps): ReactNode {
  const { contact, name, mayInvite, getsMail, owes } = props;
  const count = (purpose: "invite" | "remind" | "write"): ReactNode => (
    <CountedMail count={countContactAction} input={{ ...contact, purpose }} isOnlyMail />
  );
  return (
    <>
      {mayInvite && (
        <ActionDialog
          trigger="Invite by mail"
          size="sm"
          title={`Invite ${name} by mail?`}
          submitLabel="Send"
          action={inviteContactAction}
          values={contact}
        >
          {count("invite")}
        </ActionDialog>
      )}
      {getsMail && owes && (
        <ActionDialog
          trigger="Send a reminder"
          size="sm"
          title={`Remind ${name}?`}
          submitLabel="Send"
          action={remindContactAction}
          values={contact}
        >
          {count("remind")}
        </ActionDialog>
      )}
      {getsMail && (
        <InAnyState>
          <ActionDialog
            trigger="Send a message"
            size="sm"
            title={`Write to ${name}`}
            submitLabel="Send"
            action={writeToContactAction}
            values={contact}
          >
            <MessageFields />
            {count("write")}
          </ActionDialog>
        </InAnyState>
      )}
    </>
  );
}
