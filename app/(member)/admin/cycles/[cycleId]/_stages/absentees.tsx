import Link from "next/link";
import type { ReactNode } from "react";
import { load } from "@/app/_server/load";
import { officeSay } from "@/app/_server/office-words";
import { countOf } from "@/components/ui/format";
import { countAbsentees } from "@/lib/office/accounts/joining/invite-everyone";

const GROUPS = [
  { audience: "applicants", noun: "applicant", page: "applicants" },
  { audience: "staff", noun: "staff member", page: "institutions" },
] as const;

/** Adding people does not invite them, which an office would otherwise learn at the deadline. */
export function Absentees({ cycleId }: { cycleId: string }): ReactNode {
  return GROUPS.map((group) => <Group key={group.audience} cycleId={cycleId} {...group} />);
}

async function Group(props: (typeof GROUPS)[number] & { cycleId: string }): Promise<ReactNode> {
  const { cycleId, audience, noun, page } = props;
  const { total } = await load(countAbsentees, { cycleId, audience });
  if (total === 0) return null;
  const say = await officeSay(cycleId);
  return (
    <p className="text-sm">
      {countOf(total, say(`${noun} has`), say(`${noun}s have`))} not joined yet.{" "}
      <Link href={`/admin/cycles/${cycleId}/${page}`} className="link">
        Invite {say(audience)}
      </Link>
    </p>
  );
}
