import Link from "next/link";
import type { ReactNode } from "react";
import { ListStatusBadge } from "@/components/participants/list-status-badge";
import { Card } from "@/components/ui/card";
import { DescriptionList } from "@/components/ui/description-list";
import { formatNumber } from "@/components/ui/format";
import { LocalTime } from "@/components/ui/local-time";
import type { Case } from "@/lib/office/desk/get-case";

function accountInWords({ hasJoined, accountEmail, email, invitedEmail }: Case): string {
  if (hasJoined) return accountEmail === email ? "Joined" : `Joined as ${accountEmail}`;
  return email !== null && invitedEmail === email ? "Invited, not joined" : "Not joined";
}

function coupleInWords({ counts, separation }: NonNullable<Case["partner"]>): string {
  if (separation) return `The office matched them separately: “${separation}”`;
  return counts ? "Their joint list counts." : "No joint list is submitted by both.";
}

export function FactsCard({ applicant }: { applicant: Case }): ReactNode {
  const { cycleId, partner, submittedAt, withdrawnAt } = applicant;
  const link = (round: string, { id, name }: { id: string; name: string }): ReactNode => (
    <Link href={`/admin/cycles/${round}/applicants/${id}`} className="link">
      {name}
    </Link>
  );
  const items = [
    { label: "Id", value: applicant.code },
    { label: "Email", value: <span className="wrap-anywhere">{applicant.email ?? "None"}</span> },
    { label: "Account", value: <span className="wrap-anywhere">{accountInWords(applicant)}</span> },
    { label: "Applications", value: formatNumber(applicant.applications) },
    { label: "List", value: <ListStatusBadge status={applicant.listStatus} /> },
    submittedAt && { label: "Submitted", value: <LocalTime value={submittedAt} format="short" /> },
    withdrawnAt && { label: "Withdrew", value: <LocalTime value={withdrawnAt} format="short" /> },
    partner && {
      label: "In a couple with",
      value: (
        <>
          {link(cycleId, partner)}. {coupleInWords(partner)}
        </>
      ),
    },
    ...applicant.rounds.map((round) => ({
      label: round.isLater ? "Next round" : "Round before",
      value: link(round.cycleId, round),
    })),
  ];
  return (
    <Card title="Details">
      <DescriptionList items={items.filter((item) => item !== null)} />
    </Card>
  );
}
