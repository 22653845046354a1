import type { ReactNode } from "react";
import { cn } from "@/components/ui/cn";
import { useEditor } from "./use-editor";

export function RankingPreview({
  ranking,
  label,
}: {
  ranking: string[][];
  label: string;
}): ReactNode {
  const { find, say } = useEditor();
  if (ranking.length === 0) return <p className="text-muted text-sm">This list is empty.</p>;
  return (
    <ol
      tabIndex={0}
      aria-label={label}
      className="max-h-[40dvh] divide-y overflow-y-auto rounded-xl border text-sm print:max-h-none"
    >
      {ranking.map((members, index) => (
        <li key={index} className="flex items-baseline gap-3 px-3 py-2">
          <span
            className={cn("heading shrink-0", say.hasTiers ? "min-w-12" : "min-w-26")}
          >{say`Tier ${index + 1}`}</span>
          <ul className="min-w-0 space-y-1.5">
            {members.map(find).map((candidate) => (
              <li
                key={candidate.id}
                className={cn(candidate.halves && "not-first:border-t not-first:pt-1.5")}
              >
                {(candidate.halves ?? [candidate]).map((part, side) => (
                  <p key={side} className="flex flex-wrap items-baseline gap-x-2">
                    <span className="min-w-0 font-medium">
                      {"member" in part && (
                        <>
                          <bdi>{part.member}</bdi>:{" "}
                        </>
                      )}
                      <bdi>{part.name}</bdi>
                    </span>{" "}
                    <span className="text-muted min-w-0 text-xs">{part.detail}</span>
                  </p>
                ))}
              </li>
            ))}
          </ul>
        </li>
      ))}
    </ol>
  );
}
