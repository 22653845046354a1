"use client";

import { useParams } from "next/navigation";
import { useEffect, useRef, useState, type ReactNode } from "react";
import { CountedMail } from "@/components/mail/counted-mail";
import type { Mailing } from "@/lib/office/messages/mailing";
import { countMailAction, countProgramMailAction } from "./actions";

/** For a dialog or form on a page of /admin/cycles/[cycleId]: what its action will send. */
export function WillMail({ lead, ...mailing }: Mailing & { lead?: string }): ReactNode {
  const { cycleId } = useParams<{ cycleId: string }>();
  return <CountedMail count={countMailAction} input={{ cycleId, mailing }} lead={lead} />;
}

/** For a change to one program, on any page. */
export function WillMailOfProgram(props: {
  programId: string;
  changesRule?: boolean;
  lead?: string;
}): ReactNode {
  const { programId, changesRule = false, lead } = props;
  return (
    <CountedMail count={countProgramMailAction} input={{ programId, changesRule }} lead={lead} />
  );
}

/** Follows the form's field "programCode", since that program's staff are told too. */
export function WillMailOfException(props: { applicantCode: string; lead?: string }): ReactNode {
  const here = useRef<HTMLDivElement>(null);
  const [programCode, setProgramCode] = useState<string>();
  useEffect(() => {
    const form = here.current?.closest("form");
    if (!form) return;
    const follow = (): void => setProgramCode(new FormData(form).get("programCode")?.toString());
    form.addEventListener("change", follow);
    return () => form.removeEventListener("change", follow);
  }, []);
  return (
    <div ref={here}>
      <WillMail of="exception" programCode={programCode} {...props} />
    </div>
  );
}
