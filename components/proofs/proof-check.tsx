"use client";

import { Download } from "lucide-react";
import { useMemo, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Fold } from "@/components/ui/fold";
import { countOf } from "@/components/ui/format";
import { Notice } from "@/components/ui/notice";
import { useHydrated } from "@/components/ui/use-hydrated";
import type { SetAsideList } from "@/lib/clearing/proofs/get-own-verification";
import { isolate } from "@/lib/core/names";
import { LAST_TIES, ORDERS } from "@/lib/core/seats/describe-seats";
import { hasPassed, type Digests } from "@/lib/formats/proofs/findings";
import { checkPersonalProof, type PersonalProof } from "@/lib/formats/proofs/personal-proof";
import type { ProgramPair } from "@/lib/matching/market";
import { KeptCopy } from "./kept-copy";
import { saveFile } from "./save-file";
import { TierList } from "./tier-list";

interface ProofCheckProps {
  proof: PersonalProof;
  names: [string, string][];
  traitLabels: [string, string][];
  receiver?: string;
  members?: [string, string];
  setAside?: SetAsideList;
  /** What the rest of the page shows, which the proof has to agree with. */
  shown: Digests;
}

function rulesIn(member: PersonalProof["member"], labels: Map<string, string>): string[] {
  const { traits, reserves, lastTie, minimum } = member;
  const label = (trait: string): string => `“${labels.get(trait) ?? trait}”`;
  return [
    traits?.length && `Counted for reserved seats as ${traits.map(label).join(" and ")}.`,
    ...Object.entries(reserves?.seats ?? {}).map(
      ([trait, seats]) => `${countOf(seats, "seat")} reserved for ${label(trait)}.`,
    ),
    reserves && `${ORDERS[reserves.order].label}.`,
    lastTie && LAST_TIES[lastTie].explanation,
    minimum && `Minimum size: ${minimum}.`,
  ].flatMap((sentence) => sentence || []);
}

function passedInWords({ result, member }: PersonalProof): string {
  return [
    `The ${member.couple ? "joint " : ""}list below is the one that was locked for the match.`,
    result && "The lottery is the one that was fixed beforehand.",
    result?.placement && "Your result is the one on the record.",
  ]
    .filter(Boolean)
    .join(" ");
}

export function ProofCheck(props: ProofCheckProps): ReactNode {
  const { proof, names, traitLabels, receiver, members, setAside, shown } = props;
  // Never on the server, whose word is the thing being checked.
  const hydrated = useHydrated();
  const audit = useMemo(() => (hydrated ? checkPersonalProof(proof) : null), [hydrated, proof]);
  const { couple, capacity, revertsTo } = proof.member;
  const rules = rulesIn(proof.member, new Map(traitLabels));
  const placed = proof.result?.placement?.program;
  const standing = proof.chain?.standing;
  const nameOf = new Map(names);
  const placeName = (id: string | null): string =>
    id === null ? "no place in this round" : (nameOf.get(id) ?? id);
  const pairLines = (pair: ProgramPair): string =>
    pair
      .map(
        (id, side) =>
          `${isolate((members ?? couple?.members ?? [])[side])}: ${id === null ? "Unplaced" : placeName(id)}`,
      )
      .join("\n");
  const ranking = couple
    ? couple.ranking.map((tier) => tier.map(pairLines))
    : proof.member.ranking.map((tier) => tier.map((id) => nameOf.get(id) ?? id));
  const holds =
    audit &&
    hasPassed(audit.findings) &&
    (["seed", "closing", "result", "chain"] as const).every(
      (kind) => audit.digests[kind] === shown[kind],
    );
  const download = (): void => saveFile("proof.json", new Blob([JSON.stringify(proof, null, 2)]));

  return (
    <Card
      title="Check your part"
      description="Your browser works this out by itself, and sees nobody else's list."
    >
      <Notice
        role="status"
        tone={!audit ? "info" : holds ? "success" : "danger"}
        title={!audit ? "Checking…" : holds ? "Checked in your browser" : "The check failed"}
      >
        {holds && <p>{passedInWords(proof)}</p>}
        {audit?.findings
          .filter(({ status }) => status !== "passed")
          .map(({ subject, message }) => (
            <p key={subject}>{message}</p>
          ))}
        {audit && !holds && (
          <p>This does not fit the cycle's record. Download the proof and tell the match office.</p>
        )}
      </Notice>
      {audit && shown.receipt && shown.receipt !== audit.digests.receipt && (
        <Notice tone="warning" title="This is not the list of your receipt">
          That is expected after a withdrawal. Otherwise, tell the match office.
        </Notice>
      )}
      <details className="rounded-xl border px-4 py-3" open={ranking.flat().length <= 12}>
        <summary className="cursor-pointer text-sm font-medium">
          What was checked{capacity !== undefined && `, for ${countOf(capacity, "seat")}`}
        </summary>
        <div className="space-y-3 pt-3">
          <TierList tiers={ranking} />
          {revertsTo && (
            <p className="border-t pt-3 text-sm">Unfilled seats pass to {receiver ?? revertsTo}.</p>
          )}
          {rules.length > 0 && <p className="border-t pt-3 text-sm">{rules.join(" ")}</p>}
          {placed !== undefined && (
            <p className="border-t pt-3 text-sm">
              {proof.chain ? "First result" : "Result"}: {placeName(placed)}
            </p>
          )}
          {standing && (
            <p className="text-sm">
              After the latest step: {placeName(standing.program)}
              {standing.byHand && ", as an exception"}
            </p>
          )}
          {proof.answers?.map(({ answer, program, receipt }) => (
            <p key={receipt} className="text-sm">
              Answer: {answer}
              {program && ` (${placeName(program)})`}
            </p>
          ))}
        </div>
      </details>
      {audit && <KeptCopy {...audit} setAside={setAside} />}
      <Fold label="Technical details, and the proof as a file" open={audit !== null && !holds}>
        <ul className="text-muted list-disc space-y-1 pl-5 text-sm">
          {audit?.findings
            .filter(({ status }) => status === "passed")
            .map(({ subject, message }) => (
              <li key={subject}>{message}</li>
            ))}
        </ul>
        <Button variant="secondary" className="w-fit" onClick={download}>
          <Download />
          Download proof
        </Button>
      </Fold>
    </Card>
  );
}
