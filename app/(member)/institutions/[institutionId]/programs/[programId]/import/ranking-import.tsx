"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { saveListAction } from "@/app/(member)/_lists/actions";
import { useSay } from "@/components/cycles/words";
import { postFiles } from "@/components/imports/post-files";
import { ProblemList, QuestionFields, Warnings } from "@/components/imports/reading-report";
import { ActionForm } from "@/components/ui/action-form";
import type { ActionResult } from "@/components/ui/action-result";
import { Card } from "@/components/ui/card";
import { FileField } from "@/components/ui/file-field";
import { countOf } from "@/components/ui/format";
import { SubmitButton } from "@/components/ui/submit-button";
import { TextField } from "@/components/ui/text-field";
import { inMegabytes, OWN_RANKING_BYTES } from "@/lib/formats/sheets/limits";
import type { RankingPreview } from "@/lib/market/imports/preview-program-ranking";
import type { Candidate, ListState, Tier } from "@/lib/market/rankings/list-state";
import { TierPreview, WhatGoes } from "./tier-preview";

interface RankingImportProps {
  programPath: string;
  listId: string;
  list: ListState;
  candidates: Candidate[];
}

export function RankingImport(props: RankingImportProps): ReactNode {
  const { programPath, listId, candidates } = props;
  const router = useRouter();
  const [preview, setPreview] = useState<RankingPreview>();
  const [list, setList] = useState(props.list);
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
    const reply = await saveListAction({ listId, revision: list.revision, tiers, isImport: true });
    if (reply.status === "refused") return { ok: false, error: reply.error };
    if (reply.status === "conflict") {
      setList(reply.list);
      const who = reply.list.savedBy ?? "Someone";
      return {
        ok: false,
        error: `${who} has just changed the draft. Check again what goes, then press the button to replace their version.`,
      };
    }
    router.push(programPath);
    return { ok: true, message: "The draft is replaced. Check it, then submit it." };
  }

  const tiers = preview?.tiers?.map(({ name, members }) => ({ name, members: [...members] }));
  const say = useSay();
  return (
    <>
      <Card
        title="Your file"
        description={
          <>
            {say(
              "A list of applicants, by id or name: best first, or each with a tier or a score. To start from those who applied,",
            )}{" "}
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
              hint={say(
                "Cut-offs such as 90 80 70 make four tiers. Without them, only equal scores tie.",
              )}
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
            <WhatGoes draft={list.tiers} tiers={tiers} candidates={candidates} />
            <ActionForm action={() => save(tiers)} toastOnSuccess>
              <SubmitButton>Replace the draft</SubmitButton>
              <p className="text-muted text-sm">
                You can still edit it, or undo the import. It counts only once it is submitted.
              </p>
            </ActionForm>
          </Card>
        )}
      </div>
    </>
  );
}
