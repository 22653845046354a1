import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { LocalTime } from "@/components/ui/local-time";
import type { OwnVerification } from "@/lib/clearing/proofs/get-own-verification";
import type { ListOpening } from "@/lib/market/rankings/open-list";
import { DigestText } from "./digest-text";
import { ProofCheck } from "./proof-check";
import { RecordCard } from "./record-card";

const HOW: Record<ListOpening["how"], string> = {
  single: "opened this list",
  part: "saw part of this list, to explain one person’s result",
  bundle: "downloaded all lists",
  "pseudonymous-bundle": "downloaded all lists under pseudonyms",
};

const BY_RULE = {
  rule: "The list follows from a rule at closing, so nothing is submitted and there is no receipt. From then on, you can check here the list that was counted.",
  "hidden-rule":
    "The list follows from a rule that uses something which only the office sees. Its order would give that away, so there is no receipt or proof of it here.",
};

function Receipt({ receipt, proof, source, members }: OwnVerification): ReactNode {
  if (source !== "hand") return <Card title="No list to submit" description={BY_RULE[source]} />;
  if (!receipt) {
    const description = proof
      ? "No list was submitted."
      : "When the list is submitted, you get a code with which you can later check that it was counted.";
    return <Card title="Your receipt" description={description} />;
  }
  return (
    <Card
      title="Your receipt"
      description={
        <>
          A code that fits the {members && "joint "}list submitted on{" "}
          <LocalTime value={receipt.at} format="short" />, and no other version. Nobody can work out
          the list from it.{" "}
          {!proof &&
            "Keep a copy, and after closing come back to check that this list was counted."}
        </>
      }
    >
      <DigestText value={receipt.digest} />
    </Card>
  );
}

function Openings({ openings }: OwnVerification): ReactNode {
  return (
    <Card
      title="Who has looked"
      description={`An administrator has to give a reason to see your list.${openings.length === 0 ? " None has opened it." : ""}`}
    >
      {openings.length > 0 && (
        <ul className="divide-y text-sm">
          {openings.map(({ at, by, how, reason }, index) => (
            <li key={index} className="py-2.5 first:pt-0 last:pb-0">
              {by ?? "An administrator"} {HOW[how]} on <LocalTime value={at} format="short" />.
              <span className="text-muted block">“{reason}”</span>
            </li>
          ))}
        </ul>
      )}
    </Card>
  );
}

/** The same for an applicant and for a program. */
export function Verification({ verification }: { verification: OwnVerification }): ReactNode {
  const { record, receipt, proof, names, traitLabels, receiver, members, setAside } = verification;
  const shown = {
    receipt: receipt?.digest,
    seed: record.seedCommitment ?? undefined,
    closing: record.closings.find(({ counts }) => counts)?.digest,
    result: record.revealed?.resultDigest,
    chain: record.revealed?.steps.at(-1)?.digest,
  };
  return (
    <div className="grid items-start gap-6 lg:grid-cols-2">
      <div className="flex min-w-0 flex-col gap-6">
        {proof && (
          <ProofCheck {...{ proof, names, traitLabels, receiver, members, setAside, shown }} />
        )}
        <Receipt {...verification} />
      </div>
      <div className="flex min-w-0 flex-col gap-6">
        <RecordCard
          record={record}
          advice="Everyone in this cycle should see the same codes. You can compare them with someone else's, or with what the match office published."
        />
        <Openings {...verification} />
      </div>
    </div>
  );
}
