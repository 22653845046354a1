import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import { mailIsSetUp } from "@/lib/core/mail/mail-is-set-up";

export function NoServerNotice(): ReactNode {
  if (mailIsSetUp()) return null;
  return (
    <Notice tone="warning" title="No mail server is set up">
      <p>
        Messages reach nobody: they are only written to the data folder.{" "}
        <a href="/help/how-to/mail" className="link">
          How to set up mail
        </a>
      </p>
    </Notice>
  );
}
