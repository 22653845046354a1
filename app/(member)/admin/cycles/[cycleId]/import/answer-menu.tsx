"use client";

import { unstable_rethrow } from "next/navigation";
import { type ComponentProps, type ReactNode, startTransition, useState } from "react";
import { cn } from "@/components/ui/cn";
import { toast } from "@/components/ui/toast";
import { useHydrated } from "@/components/ui/use-hydrated";
import { answerImportAction } from "./actions";

export interface ImportPlace {
  cycleId: string;
  /** The revision that the preview shows. Absent while the files are being read again. */
  settled?: number;
}

interface AnswerMenuProps extends Omit<ComponentProps<"select">, "value"> {
  place: ImportPlace;
  answerKey: string;
  value: string;
}

/** A menu whose every change has the files read again. */
export function AnswerMenu(props: AnswerMenuProps): ReactNode {
  const { place, answerKey, value, className, ...select } = props;
  const hydrated = useHydrated();
  // The choice stands in for the reading until a newer preview arrives.
  const [chosen, setChosen] = useState<{ value: string; since?: number }>();
  if (chosen && place.settled !== undefined && place.settled !== chosen.since) setChosen(undefined);

  function choose(answer: string): void {
    setChosen({ value: answer, since: place.settled });
    const data = new FormData();
    data.set("cycleId", place.cycleId);
    data.set(`answer:${answerKey}`, answer);
    startTransition(async () => {
      const reply = await answerImportAction(data).catch(unstable_rethrow);
      if (reply?.ok) return;
      setChosen(undefined);
      toast(reply?.error ?? "That change did not get through. Check your connection.");
    });
  }

  return (
    <select
      {...select}
      className={cn("control", className)}
      disabled={!hydrated}
      value={chosen?.value ?? value}
      onChange={(event) => choose(event.currentTarget.value)}
    />
  );
}
