import type { ReactNode } from "react";
import { requireActor } from "@/app/_server/session";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { InAnyState } from "@/components/ui/lock";
import type { AdministeredCycle } from "@/lib/core/cycles/get-cycle";
import { sayIn } from "@/lib/core/cycles/say";
import { CopyDialog } from "../../new/copy-dialog";

export async function AbandonedStage({ cycle }: { cycle: AdministeredCycle }): Promise<ReactNode> {
  const { isAdministrator } = await requireActor();
  const base = `/admin/cycles/${cycle.id}`;
  return (
    <Card
      title="What you can still do"
      description={sayIn(cycle)(
        `${isAdministrator ? "To start again, copy" : "To start again, an administrator without limits copies"} this cycle: the copy has its rules, institutions, programs and staff, and no applicants or lists. This one stays on the record.`,
      )}
    >
      <p className="text-sm">
        Mail reaches only those who had joined or been invited. Tell anyone else yourself, and
        whoever holds a printed letter or an export.
      </p>
      <div className="flex flex-wrap gap-2">
        {isAdministrator && (
          <InAnyState>
            <CopyDialog cycles={[cycle]} label="Copy this cycle" />
          </InAnyState>
        )}
        <ButtonLink variant="secondary" href={`${base}/mail`}>
          See who was mailed
        </ButtonLink>
        <ButtonLink variant="secondary" href={`${base}/verification/log`}>
          Read the log
        </ButtonLink>
        <ButtonLink variant="secondary" href={`${base}/settings#erase`}>
          Erase personal data
        </ButtonLink>
      </div>
    </Card>
  );
}
