import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { load } from "@/app/_server/load";
import { requireActor } from "@/app/_server/session";
import { ActionForm } from "@/components/ui/action-form";
import { Page } from "@/components/ui/page";
import { PageHeader } from "@/components/ui/page-header";
import { SubmitButton } from "@/components/ui/submit-button";
import { may, INSTALLATION } from "@/lib/core/authorise";
import { listCycles } from "@/lib/office/cycles/list-cycles";
import { createCycleAction } from "./actions";
import { CopyDialog } from "./copy-dialog";
import { NewCycleFields } from "./new-cycle-fields";

export const metadata: Metadata = { title: "New cycle" };

export default async function NewCyclePage(): Promise<ReactNode> {
  // A later round has only some of the programs, and only some of their seats.
  const cycles = await load(listCycles, { onlyFirstRounds: true });
  if (!may(await requireActor(), "change", INSTALLATION)) notFound();
  return (
    <Page width="medium">
      <PageHeader
        back={{ href: "/home", label: "Your cycles" }}
        title="New cycle"
        description="It starts as a draft. You can change all of this until you open it."
        actions={cycles.length > 0 && <CopyDialog cycles={cycles} />}
      />
      <ActionForm action={createCycleAction} className="gap-6">
        <NewCycleFields />
        <SubmitButton>Create cycle</SubmitButton>
      </ActionForm>
    </Page>
  );
}
