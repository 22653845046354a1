import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import { WithOfficeLink } from "@/components/ui/office-link";
import { mailIsSetUp } from "@/lib/core/mail/mail-is-set-up";

/** Above a form that asks for a link. Without a mail server, that lands in the data folder. */
export function NoMailNotice(): ReactNode {
  if (mailIsSetUp()) return null;
  return (
    <Notice tone="warning" title="This site does not send mail">
      <p>
        <WithOfficeLink>
          Your link is left with the match office. Once you have asked here, ask them to pass it on.
        </WithOfficeLink>
      </p>
    </Notice>
  );
}
