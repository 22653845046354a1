"use client";

import { useEffect, useEffectEvent, useState, type ReactNode } from "react";
import { useHoldForm } from "@/components/ui/form-state";
import type { MailCount } from "@/lib/core/mail/count-audience";
import { MailNote, MailSummary } from "./mail-summary";

type Reply = MailCount | { status: "refused"; error: string };

interface CountedMailProps<Input> {
  /** A `dataAction`. */
  count: (input: Input) => Promise<Reply>;
  input: Input;
  lead?: string;
  /** The form does nothing but mail, so without any it cannot be sent. */
  isOnlyMail?: boolean;
}

const NO_ANSWER: Reply = { status: "refused", error: "The server did not answer." };

/** Counts when it appears, which in a dialog is when that opens, and again when `input` changes. */
export function CountedMail<Input>(props: CountedMailProps<Input>): ReactNode {
  const { count, input, lead, isOnlyMail } = props;
  const question = JSON.stringify(input);
  const [answer, setAnswer] = useState<{ question: string; reply: Reply }>();
  const ask = useEffectEvent(() => count(input).catch(() => NO_ANSWER));
  useEffect(() => {
    let isWanted = true;
    void ask().then((reply) => isWanted && setAnswer({ question, reply }));
    return () => void (isWanted = false);
  }, [question]);

  const reply = answer?.question === question ? answer.reply : undefined;
  const isNone =
    reply !== undefined && !("status" in reply) && reply.applicants + reply.staff === 0;
  useHoldForm(!reply || (isNone && isOnlyMail === true));
  return (
    <div aria-live="polite">
      {!reply ? (
        <MailNote title="Counting the messages…" />
      ) : "status" in reply ? (
        <MailNote title="The messages could not be counted.">{reply.error}</MailNote>
      ) : (
        <MailSummary count={reply} lead={lead} />
      )}
    </div>
  );
}
