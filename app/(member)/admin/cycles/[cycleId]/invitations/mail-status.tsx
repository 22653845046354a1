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

interface MailStatusProps {
  /** Without it, the mail of the whole site. */
  cycleId?: string;
  /** Mail that is merely waiting its turn goes unmentioned. */
  onlyTrouble?: boolean;
}

export async function MailStatus({ cycleId, onlyTrouble }: MailStatusProps): Promise<ReactNode> {
  const actor = await requireActor();
  const target = cycleId ?? INSTALLATION;
  if (!may(actor, "read", target)) return null;
  const { waiting, failed, resendable, pause, latestFailures } = await load(viewOutbox, {
    cycleId,
  });
  const held = pause && (
    <p>
      All mail is held until <LocalTime value={pause.until} format="time" />. {pause.cause}.
    </p>
  );
  return (
    <>
      {waiting > 0 && (pause || !onlyTrouble) && (
        <Notice tone={pause ? "warning" : "info"} title={pause && "Mail is paused"}>
          <p>{countOf(waiting, "message is", "messages are")} waiting to go out.</p>
          {failed === 0 && held}
        </Notice>
      )}
      {failed > 0 && (
        <Notice
          tone="warning"
          title={`${countOf(failed, "message")} did not go out`}
          actions={
            resendable > 0 && (
              <Lock access={whyNoChange(actor, target)}>
                <ActionDialog
                  trigger="Send again"
                  title={`Send ${countOf(resendable, "message")} again?`}
                  description="Each goes as it was written, to the same address. If an address was wrong, correct it and send a new invitation instead."
                  submitLabel="Send now"
                  action={resendFailedMailAction}
                  values={cycleId ? { cycleId } : {}}
                />
              </Lock>
            )
          }
        >
          {held}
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
