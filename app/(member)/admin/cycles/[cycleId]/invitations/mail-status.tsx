import Link from "next/link";
import type { ReactNode } from "react";
import { load } from "@/app/_server/load";
import { requireActor } from "@/app/_server/session";
import { ActionDialog } from "@/components/ui/action-dialog";
import { countOf } from "@/components/ui/format";
import { LocalTime } from "@/components/ui/local-time";
import { Lock } from "@/components/ui/lock";
import { Notice } from "@/components/ui/notice";
import { INSTALLATION, may, whyNoChange } from "@/lib/core/authorise";
import { viewOutbox, type Failure } from "@/lib/core/mail/view-outbox";
import { dismissFailedMailAction, resendFailedMailAction } from "./actions";

/** One line for all that failed alike. */
function Failures(props: { failures: Failure[]; pauseCause?: string }): ReactNode {
  const alike = new Map<string, Failure[]>();
  for (const each of props.failures) {
    const key = `${each.to} ${each.failure}`;
    alike.set(key, [...(alike.get(key) ?? []), each]);
  }
  return [...alike].map(([key, [{ to, failure, willRetry, applicant }, ...more]]) => (
    <li key={key}>
      {applicant ? (
        <Link
          href={`/admin/cycles/${applicant.cycleId}/applicants/${applicant.id}`}
          className="link"
        >
          {to}
        </Link>
      ) : (
        <span className="font-medium">{to}</span>
      )}
      {more.length > 0 && ` (${more.length + 1} messages)`}
      {failure === props.pauseCause ? "." : `: ${failure}.`}{" "}
      {willRetry && "It will be tried again."}
    </li>
  ));
}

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
  const { waiting, failed, resendable, givenUp, pause, latestFailures } = await load(viewOutbox, {
    cycleId,
  });
  const values: Record<string, string> = cycleId ? { cycleId } : {};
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
            <Lock access={whyNoChange(actor, target)}>
              {resendable > 0 && (
                <ActionDialog
                  trigger="Send again"
                  title={`Send ${countOf(resendable, "message")} again?`}
                  description="Each goes as it was written, to the same address. If an address was wrong, correct it and send a new invitation instead."
                  submitLabel="Send now"
                  action={resendFailedMailAction}
                  values={values}
                />
              )}
              {givenUp > 0 && (
                <ActionDialog
                  trigger="Dismiss"
                  title={`Dismiss ${countOf(givenUp, "failed message")}?`}
                  description="Do this once you have reached their readers another way. They can then no longer be sent again, and stay in the mail log as failed."
                  submitLabel="Dismiss"
                  action={dismissFailedMailAction}
                  values={values}
                />
              )}
            </Lock>
          }
        >
          {held}
          <ul className="space-y-1 wrap-anywhere">
            <Failures failures={latestFailures} pauseCause={pause?.cause} />
            {failed > latestFailures.length && (
              <li>And {countOf(failed - latestFailures.length, "other")}.</li>
            )}
          </ul>
        </Notice>
      )}
    </>
  );
}
