import type { ReactNode } from "react";
import { load } from "@/app/_server/load";
import { requireActor } from "@/app/_server/session";
import { ActionDialog } from "@/components/ui/action-dialog";
import { countOf } from "@/components/ui/format";
import { LocalTime } from "@/components/ui/local-time";
import { Lock } from "@/components/ui/lock";
import { Notice } from "@/components/ui/notice";
import { INSTALLATION, may, whyNoChange } from "@/lib/core/authorise";
import { viewOutbox } from "@/lib/core/mail/view-outbox";
import { resendFailedMailAction } from "./actions";

/** With `onlyTrouble`, mail that is merely waiting its turn goes unmentioned. */
export async function MailStatus({ onlyTrouble }: { onlyTrouble?: boolean }): Promise<ReactNode> {
  // The outbox holds the mail of every cycle.
  const actor = await requireActor();
  if (!may(actor, "read", INSTALLATION)) return null;
  const { waiting, failed, resendable, pause, latestFailures } = await load(viewOutbox, {});
  return (
    <>
      {waiting > 0 && (pause || !onlyTrouble) && (
        <Notice>{countOf(waiting, "message is", "messages are")} waiting to go out.</Notice>
      )}
      {failed > 0 && (
        <Notice
          tone="warning"
          title={`${countOf(failed, "message")} from this site did not go out`}
          actions={
            resendable > 0 && (
              <Lock access={whyNoChange(actor, INSTALLATION)}>
                <ActionDialog
                  trigger="Send again"
                  title={`Send ${countOf(resendable, "message")} again?`}
                  description="Each goes as it was written, to the same address. If an address was wrong, correct it and send a new invitation instead."
                  submitLabel="Send now"
                  action={resendFailedMailAction}
                />
              </Lock>
            )
          }
        >
          {pause && (
            <p>
              All mail is held until <LocalTime value={pause.until} format="time" />. {pause.cause}.
            </p>
          )}
          <ul className="space-y-1 wrap-anywhere">
            {latestFailures.map(({ to, failure, willRetry }, index) => (
              <li key={index}>
                <span className="font-medium">{to}</span>
                {failure === pause?.cause ? "." : `: ${failure}.`}{" "}
                {willRetry && "It will be tried again."}
              </li>
            ))}
            {failed > latestFailures.length && (
              <li>And {countOf(failed - latestFailures.length, "other")}.</li>
            )}
          </ul>
        </Notice>
      )}
    </>
  );
}
