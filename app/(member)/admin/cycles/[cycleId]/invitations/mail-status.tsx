import type { ReactNode } from "react";
import { load } from "@/app/_server/load";
import { countOf } from "@/components/ui/format";
import { Notice } from "@/components/ui/notice";
import { viewOutbox } from "@/lib/core/mail/view-outbox";

export async function MailStatus(): Promise<ReactNode> {
  const { waiting, failed, latestFailures } = await load(viewOutbox, {});
  return (
    <>
      {waiting > 0 && (
        <Notice>{countOf(waiting, "message is", "messages are")} waiting to go out.</Notice>
      )}
      {failed > 0 && (
        <Notice
          tone="warning"
          title={`${countOf(failed, "message")} from this site did not go out`}
        >
          <ul className="space-y-1">
            {latestFailures.map(({ to, failure, willRetry }, index) => (
              <li key={index}>
                <span className="font-medium">{to}</span>: {failure}.{" "}
                {willRetry && "It will be tried again."}
              </li>
            ))}
          </ul>
        </Notice>
      )}
    </>
  );
}
