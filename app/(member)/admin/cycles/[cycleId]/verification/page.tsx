import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { RecordCard } from "@/components/proofs/record-card";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { InAnyState } from "@/components/ui/lock";
import { PageHeader } from "@/components/ui/page-header";
import { getCycleRecord } from "@/lib/clearing/proofs/cycle-record";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { BundleForm } from "./bundle-form";

export const metadata: Metadata = { title: "Verification" };

export default async function VerificationPage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const { cycleId } = await props.params;
  const [cycle, record] = await Promise.all([
    load(getCycle, { cycleId }),
    load(getCycleRecord, { cycleId }),
  ]);
  const hasBundle = record.revealed !== null || cycle.voidRunId !== null;
  return (
    <>
      <PageHeader
        level={2}
        title="Verification"
        description="How you show that nobody changed the lists, the lottery or the result."
      />
      <div className="grid items-start gap-6 lg:grid-cols-2">
        <RecordCard
          record={record}
          advice="Participants see the codes too. Publish each as it appears, somewhere that you cannot quietly change, such as a notice or a mailing."
        />
        <div className="flex min-w-0 flex-col gap-6">
          <Card
            title="Bundle for an auditor"
            description={`One file with every list, the lottery and the result, which an auditor checks offline. ${hasBundle ? "Do not give it to participants." : cycle.abandonedAt ? "This cycle has none, since its places were never published." : "It can be downloaded once the full result is published."}`}
          >
            {hasBundle && (
              <InAnyState>
                <BundleForm cycleId={cycleId} />
              </InAnyState>
            )}
          </Card>
          <Card
            title="Audit log"
            description="Who changed, downloaded or opened what in this cycle."
            actions={
              <ButtonLink variant="secondary" href={`/admin/cycles/${cycleId}/verification/log`}>
                Read the log
              </ButtonLink>
            }
          />
        </div>
      </div>
    </>
  );
}
