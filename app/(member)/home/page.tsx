import { ChevronRight, Plus } from "lucide-react";
import type { Metadata } from "next";
import Link from "next/link";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { load } from "@/app/_server/load";
import { requireActor } from "@/app/_server/session";
import { CycleBadge } from "@/components/cycles/cycle-badge";
import { CycleStanding } from "@/components/cycles/cycle-standing";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { countOf } from "@/components/ui/format";
import { Page } from "@/components/ui/page";
import { PageHeader } from "@/components/ui/page-header";
import type { CycleState } from "@/generated/prisma/enums";
import { isInOffice } from "@/lib/core/authorise";
import { consequenceOf } from "@/lib/core/cycles/abandonment";
import { wordsOf } from "@/lib/core/cycles/kinds";
import { listParticipations } from "@/lib/market/participants/list-participations";
import { listCycles } from "@/lib/office/cycles/list-cycles";
import { OwnStanding } from "./own-standing";

export const metadata: Metadata = { title: "Your cycles" };

interface Entry {
  href: string;
  name: string;
  state: CycleState;
  importsOnly: boolean;
  detail: ReactNode;
}

function CycleLink({ href, name, detail, ...cycle }: Entry): ReactNode {
  return (
    <Link
      href={href}
      className="bg-surface shadow-card hover:border-accent flex items-center gap-4 rounded-2xl border p-4 transition-colors sm:p-5"
    >
      <span className="min-w-0 flex-1 space-y-1">
        <span className="flex flex-wrap items-center gap-x-3 gap-y-1">
          <span className="heading min-w-0 text-lg sm:text-xl">{name}</span>
          <CycleBadge {...cycle} />
        </span>
        <span className="text-muted block text-sm">{detail}</span>
      </span>
      <ChevronRight className="text-muted size-5 shrink-0" />
    </Link>
  );
}

export default async function HomePage(): Promise<ReactNode> {
  const actor = await requireActor();
  const { isAdministrator, owesTwoSteps } = actor;
  if (owesTwoSteps) redirect("/account");
  const administered = isInOffice(actor) ? await load(listCycles, {}) : [];
  const participations = await load(listParticipations, {});
  const entries: Entry[] = [
    ...administered.map(({ id, name, kind, importsOnly, state, applicants, programs }) => ({
      href: `/admin/cycles/${id}`,
      name,
      state,
      importsOnly,
      detail: `${countOf(applicants, wordsOf({ kind }).applicant.one)} · ${countOf(programs, wordsOf({ kind }).program.one)}`,
    })),
    ...participations.map(({ cycle, institution }) => ({
      href: institution ? `/institutions/${institution.id}` : `/cycles/${cycle.id}`,
      name: cycle.name,
      state: cycle.state,
      importsOnly: cycle.importsOnly,
      detail: (
        <>
          You are {institution ? `on the staff of ${institution.name}` : wordsOf(cycle).applicant.a}
          . <CycleStanding cycle={cycle} />
          {cycle.abandoned && (
            <strong className="text-ink block font-medium wrap-anywhere">
              {consequenceOf(cycle.abandoned)} The reason given: “
              <bdi>{cycle.abandoned.reason}</bdi>”
            </strong>
          )}
          {!institution && cycle.shows === "where" && <OwnStanding cycleId={cycle.id} />}
        </>
      ),
    })),
  ];
  if (!isInOffice(actor) && entries.length === 1) redirect(entries[0].href);

  const newCycle = isAdministrator && (
    <ButtonLink href="/admin/cycles/new">
      <Plus />
      New cycle
    </ButtonLink>
  );
  return (
    <Page width="medium">
      <PageHeader title="Your cycles" actions={entries.length > 0 && newCycle} />
      {entries.length === 0 ? (
        <EmptyState
          title="No cycles yet"
          description={
            isAdministrator
              ? "A cycle is one match, from the first application to the published results."
              : isInOffice(actor)
                ? "The cycles that you are given access to appear here."
                : "You join a cycle through the link that its match office sends you."
          }
          action={newCycle}
        />
      ) : (
        <ul className="space-y-3">
          {entries.map((entry) => (
            <li key={entry.href}>
              <CycleLink {...entry} />
            </li>
          ))}
        </ul>
      )}
    </Page>
  );
}
