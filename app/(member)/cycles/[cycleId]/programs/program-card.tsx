import Link from "next/link";
import type { ReactNode } from "react";
import { RuleWords } from "@/components/fields/rule-words";
import { Fold } from "@/components/ui/fold";
import { countOf } from "@/components/ui/format";
import { Notice } from "@/components/ui/notice";
import { isolate, joinNames, programName } from "@/lib/core/names";
import { wasOversubscribed, type ShownFigure } from "@/lib/market/figures/past-figure";
import { ProgramAction, ProgramBadge, type ListingProps } from "./program-actions";

export function Ineligible({ program }: Pick<ListingProps, "program">): ReactNode {
  return (
    program.ineligible && (
      <Notice tone="warning" title="As things stand, you are not eligible">
        {program.ineligible}
      </Notice>
    )
  );
}

export function HowItChooses({ program }: Pick<ListingProps, "program">): ReactNode {
  return (
    <>
      {program.rule ? (
        <RuleWords rule={program.rule} />
      ) : (
        <p className="text-sm">Its staff rank those who apply.</p>
      )}
      {program.seatRules.map((sentence) => (
        <p key={sentence} className="text-sm">
          {sentence}
        </p>
      ))}
    </>
  );
}

function pastInWords(past: ShownFigure): string {
  const { source, applications, seats, cutoff } = past;
  const demand = `${countOf(applications, "application")} for ${countOf(seats, "seat")}`;
  const parts = [
    demand,
    wasOversubscribed(past) && "oversubscribed",
    cutoff && `cut-off ${cutoff}`,
  ];
  return `${isolate(source)}: ${joinNames(parts)}.`;
}

export function ProgramCard(props: ListingProps): ReactNode {
  const { applicant, program } = props;
  const { id, name, institution, city, capacity, description, past } = program;
  return (
    <li className="bg-surface shadow-card flex min-w-0 flex-col gap-2 rounded-2xl border p-4 sm:gap-3 sm:p-5">
      <div className="space-y-0.5">
        <h2 className="heading text-lg">
          <Link
            href={`/cycles/${applicant.cycle.id}/programs/${id}`}
            prefetch={false}
            aria-label={programName(program)}
            className="decoration-accent/35 hover:decoration-accent rounded-xs underline underline-offset-3"
          >
            {name}
          </Link>
        </h2>
        {institution !== name && <p className="text-sm font-medium">{institution}</p>}
        <div className="flex flex-wrap items-center justify-between gap-x-2">
          <p className="text-muted text-sm">
            {joinNames([city, countOf(capacity, "seat")], " · ")}
          </p>
          <ProgramBadge program={program} />
        </div>
      </div>
      {description && (
        <p dir="auto" className="text-muted line-clamp-4 text-sm whitespace-pre-line">
          {description}
        </p>
      )}
      {past && <p className="bg-sunken rounded-lg px-3 py-2 text-sm">{pastInWords(past)}</p>}
      {(program.rule?.method === "rule" || program.seatRules.length > 0) && (
        <Fold label="How it chooses">
          <HowItChooses program={program} />
        </Fold>
      )}
      <Ineligible program={program} />
      <div className="mt-auto pt-1 empty:hidden">
        <ProgramAction {...props} />
      </div>
    </li>
  );
}
