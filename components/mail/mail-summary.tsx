"use client";

import { Mail } from "lucide-react";
import type { ReactNode } from "react";
import { useSay } from "@/components/cycles/words";
import { countOf } from "@/components/ui/format";
import type { MailCount } from "@/lib/core/mail/count-audience";

export function MailNote({ title, children }: { title: string; children?: ReactNode }): ReactNode {
  return (
    <div className="bg-sunken flex gap-3 rounded-xl px-4 py-3 text-sm">
      <Mail className="text-muted mt-0.5 size-4 shrink-0" />
      <div className="min-w-0 space-y-1 wrap-anywhere">
        <p className="font-medium">{title}</p>
        {children && <div className="text-muted space-y-1 empty:hidden">{children}</div>}
      </div>
    </div>
  );
}

/** `lead` is a condition, such as "If the seats change". */
export function MailSummary({ count, lead }: { count: MailCount; lead?: string }): ReactNode {
  const say = useSay();
  const { applicants, staff, invitations, uninvited, noAddress, names, isSetUp } = count;
  const total = applicants + staff;
  const whom = [
    applicants > 0 &&
      `${staff > 0 ? `${applicants.toLocaleString("en")} ` : ""}to ${say(applicants === 1 ? "an applicant" : "applicants")}`,
    staff > 0 && `${applicants > 0 ? `${staff.toLocaleString("en")} ` : ""}to staff`,
  ].filter(Boolean);
  const title =
    total === 0
      ? "This sends no mail."
      : `${lead ? `${lead}, this` : "This"} sends ${countOf(total, "message")}${whom.length > 1 ? ":" : ""} ${whom.join(" and ")}.`;
  return (
    <MailNote title={title}>
      {names.length > 0 && (
        <p>
          To{" "}
          {names.map((name, at) => (
            <span key={at}>
              {at > 0 && ", "}
              <bdi>{name}</bdi>
            </span>
          ))}
          .
        </p>
      )}
      {total > invitations && invitations + uninvited + noAddress > 0 && (
        <p>{countOf(total - invitations, "has", "have")} an account, and can sign in.</p>
      )}
      {invitations > 0 && (
        <p>
          {countOf(invitations, "has not joined yet, and gets", "have not joined yet, and get")} a
          link of their own.
        </p>
      )}
      {uninvited > 0 && (
        <p>
          {countOf(
            uninvited,
            "person was never invited, and gets",
            "people were never invited, and get",
          )}{" "}
          nothing. To reach them, invite them.
        </p>
      )}
      {noAddress > 0 && (
        <p>
          {countOf(noAddress, "person has", "people have")} no address. Add one, or hand out a link
          from {say("Applicants")}.
        </p>
      )}
      {count.isInviting && (
        <p>Invitations are still being written, so these numbers are changing.</p>
      )}
      {total > 0 && !isSetUp && (
        <p className="text-warning font-medium">
          No mail server is set up, so messages are only written to the data folder.
        </p>
      )}
    </MailNote>
  );
}
