import Link from "next/link";
import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import type { Say } from "@/lib/core/cycles/say";

const TIES = [
  "Ties are fine",
  "Put programs in one tier when you would be equally happy at any of them.",
];

const POINTS = [
  ["Your list is private", "No program learns where you ranked it."],
  TIES,
  ["Rank only what you would accept", "You are never given a program that you left off."],
];

export function RankingAdvice({ say, byHand }: { say: Say; byHand: boolean }): ReactNode {
  const points = [
    ...POINTS,
    [
      "A longer list is safer",
      `You can get only a program that ${byHand ? "also ranked you" : "has room for you"}.`,
    ],
  ];
  return (
    <Card title="Good to know">
      <dl className="space-y-3 text-sm">
        {points
          .filter((point) => say.hasTiers || point !== TIES)
          .map(([point, explanation]) => (
            <div key={point}>
              <dt className="font-medium">{point}</dt>
              <dd className="text-muted">{say(explanation)}</dd>
            </div>
          ))}
      </dl>
      <Link href="/how-it-works" className="link w-fit text-sm">
        See how the match works
      </Link>
    </Card>
  );
}
