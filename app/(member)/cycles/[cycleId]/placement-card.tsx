import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { ordinal, type Say } from "@/lib/core/cycles/say";
import type { OwnPlacement } from "@/lib/outcome/results/get-own-placement";

interface PlacementCardProps {
  name: string;
  isJoint?: boolean;
  say: Say;
  children?: ReactNode;
  placement: Exclude<OwnPlacement, { status: "not-published" }>;
}

export function whereabouts(place: { program: string; institution: string; city: string }): string {
  const { program, institution, city } = place;
  return [institution !== program && institution, city].filter(Boolean).join(", ");
}

export function PlacementCard({
  name,
  placement,
  isJoint,
  say,
  children,
}: PlacementCardProps): ReactNode {
  if (placement.status === "unplaced") {
    return (
      <Card className="items-center py-12 text-center sm:py-16">
        <p className="eyebrow">Result for {name}</p>
        <h2 className="heading text-3xl">You were not placed in this cycle</h2>
        <p className="text-muted max-w-prose">
          We are sorry: this is hard news. The match office can tell you what is open to you next.
        </p>
        {children}
      </Card>
    );
  }
  if (placement.status === "placed-somewhere") {
    return (
      <Card className="border-accent/30 bg-accent-soft items-center py-12 text-center sm:py-16">
        <p className="eyebrow">Congratulations, {name}</p>
        <h2 className="heading text-4xl sm:text-5xl">You have a place</h2>
        <p className="text-muted max-w-prose">
          Results come in two stages. This page will say where once places are released.
        </p>
      </Card>
    );
  }
  const { program, tier } = placement;
  const where = whereabouts(placement);
  return (
    <Card className="border-accent/30 bg-accent-soft items-center py-12 text-center sm:py-16">
      <p className="eyebrow">Congratulations, {name}</p>
      <h2 className="heading max-w-full">
        <span className="text-muted block text-xl">You are placed at </span>
        <span className="mt-2 block text-4xl sm:text-5xl">{program}</span>
      </h2>
      {where && <p className="text-lg">{where}</p>}
      <p className="text-muted text-sm">
        {isJoint ? "Your pair of places" : say("This program")} was{" "}
        {say.hasTiers
          ? `in ${tier === 1 ? "the top tier" : `tier ${tier}`} of your ${isJoint ? "joint " : ""}list`
          : `your ${ordinal(tier)} choice`}
        .
      </p>
      {children}
    </Card>
  );
}
