import type { ReactNode } from "react";
import { load } from "@/app/_server/load";
import { Card } from "@/components/ui/card";
import { countOf, formatNumber } from "@/components/ui/format";
import { countFilledSeats } from "@/lib/outcome/results/count-filled-seats";

/** All that a program learns in the first of two stages. */
export async function SeatsFilled(props: {
  programId: string;
  capacity: number;
}): Promise<ReactNode> {
  const filled = await load(countFilledSeats, { programId: props.programId });
  if (filled === null) return null;
  return (
    <Card
      title={`${formatNumber(filled)} of ${countOf(props.capacity, "seat")} filled`}
      description="Results come in two stages. The names appear here once they are published."
    />
  );
}
