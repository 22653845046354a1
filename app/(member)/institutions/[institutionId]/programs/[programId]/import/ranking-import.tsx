"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { saveListAction } from "@/app/(member)/_lists/actions";
import { postFiles } from "@/components/imports/post-files";
import { ProblemList, QuestionFields, Warnings } from "@/components/imports/reading-report";
import { ActionForm } from "@/components/ui/action-form";
import type { ActionResult } from "@/components/ui/action-result";
import { Card } from "@/components/ui/card";
import { FileField } from "@/components/ui/file-field";
import { countOf, formatNumber } from "@/components/ui/format";
import { SubmitButton } from "@/components/ui/submit-button";
import { TextField } from "@/components/ui/text-field";
import { inMegabytes, OWN_RANKING_BYTES } from "@/lib/formats/sheets/limits";
import type { RankingPreview } from "@/lib/market/imports/preview-program-ranking";
import type { Candidate, Tier } from "@/lib/market/rankings/list-state";

const TIERS_SHOWN = 12;
const MEMBERS_SHOWN = 12;

interface RankingImportProps {
  programPath: string;
  listId: string;
  revision: number;
  candidates: Candidate[];
}

export function RankingImport(props: RankingImportProps): ReactNode {
  const { programPath, listId, candidates } = props;
  const router = useRouter();
  const [preview, setPreview] = useState<RankingPreview>();
  const [revision, setRevision] = useState(props.revision);
  const withoutTiers = (): void => setPreview((shown) => shown && { ...shown, tiers: undefined });

  async function read(form: FormData): Promise<ActionResult> {
    if ((form.get("files") as File).size > OWN_RANKING_BYTES) {
      return {
        ok: false,
        field: "files",
        error: `The limit is ${inMegabytes(OWN_RANKING_BYTES)}.`,
      };
    }
    const reply = await postFiles<RankingPreview>(`${programPath}/import/preview`, form);
    if (reply.ok) setPreview(reply.body);
    return reply.ok ? { ok: true } : reply;
  }

  async function save(tiers: Tier[]): Promise<ActionResult> {
    const reply = await saveListAction({ listId, revision, tiers });
    if (reply.status === "refused") return { ok: false, error: reply.error };
    if (reply.status === "conflict") {
      setRevision(reply.list.revision);
      const who = reply.list.savedBy ?? "Someone";
      return {
        ok: false,
        error: `${who} has just changed the draft. Press the button again to replace their version too.`,
      };
    }
    router.push(programPath);
    return { ok: true, message: "The draft is replaced. Check it, then submit it." };
  }

  const tiers = preview?.tiers?.map(({ name, members }) => ({ name, members: [...members] }));
  return (
    <>
      <Card
        title="Your file"
        description={
          <>
            A list of applicants, by id or name: best first, or each with a tier or a score. To
            start from those who applied,{" "}
            <a className="link" download href={`${programPath}/import/template`}>
              download them as a workbook
            </a>{" "}
            and fill in one column.
          </>
        }
      >
        <div onChange={withoutTiers}>
          <ActionForm action={read}>
            <FileField
              name="files"
              label="Excel or CSV file"
              required
              onChange={() => setPreview(undefined)}
            />
            <TextField
              name="cutoffs"
              label="Group scores into bands (optional)"
              hint="Cut-offs such as 90 80 70 make four tiers. Without them, only equal scores tie."
              className="max-w-md"
            />
            <QuestionFields questions={preview?.questions ?? []} />
            <SubmitButton variant={tiers ? "secondary" : "primary"}>Preview</SubmitButton>
          </ActionForm>
        </div>
      </Card>
      <div aria-live="polite" className="empty:hidden">
        {preview && preview.problemCount > 0 && (
          <Card
            title={`${countOf(preview.problemCount, "thing")} to fix`}
            description="Correct the file, then choose it again."
          >
            <ProblemList {...preview} />
          </Card>
        )}
        {preview && tiers && (
          <Card
            title="Is the best at the top?"
            description={[`${preview.sheets[0].readAs}.`, ...preview.sheets[0].notes].join(" ")}
          >
            <Warnings warnings={preview.warnings} />
            <TierPreview tiers={tiers} candidates={candidates} />
            <ActionForm action={() => save(tiers)} toastOnSuccess>
              <SubmitButton>Replace the draft</SubmitButton>
              <p className="text-muted text-sm">
                You can still edit it. It counts only once it is submitted.
              </p>
            </ActionForm>
          </Card>
        )}
      </div>
    </>
  );
}

function TierPreview({ tiers, candidates }: { tiers: Tier[]; candidates: Candidate[] }): ReactNode {
  const names = new Map(candidates.map(({ id, name }) => [id, name]));
  const ranked = tiers.reduce((total, { members }) => total + members.length, 0);
  return (
    <>
      <ol className="divide-y rounded-xl border text-sm">
        {tiers.slice(0, TIERS_SHOWN).map(({ name, members }, at) => (
          <li key={at} className="grid gap-x-4 px-4 py-2.5 wrap-anywhere sm:grid-cols-[12rem_1fr]">
            <span className="font-medium">
              Tier {at + 1} <span className="text-muted font-normal">{name}</span>
            </span>
            <span>
              {members
                .slice(0, MEMBERS_SHOWN)
                .map((id) => names.get(id) ?? id)
                .join(" · ")}
              {members.length > MEMBERS_SHOWN &&
                ` and ${formatNumber(members.length - MEMBERS_SHOWN)} more`}
            </span>
          </li>
        ))}
      </ol>
      <p className="text-sm">
        {formatNumber(ranked)} of your {countOf(candidates.length, "applicant")} in{" "}
        {countOf(tiers.length, "tier")}.
        {ranked < candidates.length && " Anyone left out cannot be placed with you."}
      </p>
    </>
  );
}
