import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { formatNumber } from "@/components/ui/format";
import type { Say } from "@/lib/core/cycles/say";
import type { WaitingList } from "@/lib/outcome/results/get-waiting-lists";

function positionInWords(position: number | null, reservedFor: string[] = []): string {
  if (position === null)
    return "You are not on its list, so it will make you no offer. “Why this result?” has more.";
  if (position === 1) return "You are first in line.";
  const place = `You are number ${formatNumber(position)} in line`;
  if (reservedFor.length === 0) return `${place}.`;
  const traits = reservedFor.map((trait) => `“${trait}”`).join(" or ");
  return `${place} overall. For a seat reserved for ${traits}, you pass everyone who does not qualify.`;
}

export function WaitingCard({ lists, say }: { lists: WaitingList[]; say: Say }): ReactNode {
  if (lists.length === 0) return null;
  const description = lists.some(({ position }) => position !== undefined)
    ? "A position is no promise. It can change, and a reserved seat or a shared limit can let someone pass those ahead."
    : "A freed seat goes only to someone whom the program ranked. Its list is confidential, so this page does not say whether or where you are on it.";
  return (
    <Card title="Your waiting lists" description={say(description)}>
      <ul className="divide-y">
        {lists.map(({ code, name, tier, position, reservedFor, ineligible }) => (
          <li key={code} className="space-y-0.5 py-3 first:pt-0 last:pb-0">
            <p className="text-muted text-xs">{say`Your tier ${tier}`}</p>
            <p className="font-medium">{name}</p>
            {ineligible ? (
              <p className="text-sm">
                You are not eligible, so it will make you no offer. {ineligible}
              </p>
            ) : (
              position !== undefined && (
                <p className="text-sm">{positionInWords(position, reservedFor)}</p>
              )
            )}
          </li>
        ))}
      </ul>
    </Card>
  );
}
