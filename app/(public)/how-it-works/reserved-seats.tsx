"use client";

import { useEffect, useState, type ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { RadioCards } from "@/components/ui/radio-cards";
import example from "@/examples/reserved-seats.json";
import { capitalised } from "@/lib/core/cycles/kinds";
import type { Market, ReserveOrder } from "@/lib/matching/market";
import type { MatchResult } from "@/lib/matching/result";
import { solve } from "@/lib/matching/solve";

type Rule = ReserveOrder | "none";

const RULES: { value: Rule; label: string; description: string }[] = [
  { value: "none", label: "No reserved seat", description: "The best three get in." },
  {
    value: "reserved-first",
    label: "Reserved seat first",
    description: "A guaranteed minimum. Ana would have had a seat anyway, so nothing changes.",
  },
  {
    value: "open-first",
    label: "Open seats first",
    description:
      "On top of what the group wins by rank. Ana takes an open seat, which leaves the reserved one for Dee.",
  },
];

function marketUnder(rule: Rule): Market {
  const programs = example.programs.map(({ reserves, ...program }) => ({
    ...program,
    reserves: rule === "none" ? undefined : { ...reserves, order: rule },
  }));
  return { ...example, programs };
}

function Seat({ id, result }: { id: string; result: MatchResult }): ReactNode {
  if (result.reservedSeats?.some(({ applicant }) => applicant === id)) {
    return <Badge tone="accent">Reserved seat</Badge>;
  }
  const isPlaced = result.assignments.some(({ applicant, program }) => applicant === id && program);
  return isPlaced ? <Badge tone="success">Open seat</Badge> : <Badge>No seat</Badge>;
}

export function ReservedSeats(): ReactNode {
  const [rule, setRule] = useState<Rule>("none");
  const [result, setResult] = useState<MatchResult>();
  useEffect(() => {
    let isWanted = true;
    void solve(marketUnder(rule), { seed: "example" }).then((next) => isWanted && setResult(next));
    return () => void (isWanted = false);
  }, [rule]);
  return (
    <Card
      className="mt-6"
      title="Reserved seats: the order matters"
      description="North has three seats, and ranks these four in this order. It wants to keep one seat for rural applicants. Who gets in depends on which seats it fills first."
    >
      <RadioCards
        name="reserve"
        label="How North fills its seats"
        options={RULES}
        defaultValue={rule}
        onChange={(value) => setRule(value as Rule)}
      />
      <ol aria-label="Who gets a seat" aria-live="polite" className="grid gap-2 sm:grid-cols-4">
        {example.applicants.map(({ id, traits }, at) => (
          <li
            key={id}
            className="flex min-h-14 flex-wrap items-center justify-between gap-2 rounded-xl border p-3"
          >
            <span>
              <span className="text-muted tabular-nums">{at + 1}.</span> {capitalised(id)}
              {traits && <span className="text-muted text-sm"> (rural)</span>}
            </span>
            {result && <Seat id={id} result={result} />}
          </li>
        ))}
      </ol>
    </Card>
  );
}
