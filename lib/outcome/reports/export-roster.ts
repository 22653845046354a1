import type { Actor } from "@/lib/core/actor";
import { readVocabulary } from "@/lib/core/cycles/read-vocabulary";
import { headingsIn } from "@/lib/core/cycles/say";
import { recordEvent } from "@/lib/core/events/record-event";
import { getProgramValues } from "@/lib/market/fields/get-values";
import { getRoster } from "@/lib/outcome/results/get-roster";
import { transaction } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";
import { withFieldColumns } from "./field-columns";
import { reportFile, type ReportFile, type ReportFormat } from "./report-file";

export async function exportRoster(request: {
  actor: Actor;
  programId: string;
  format: ReportFormat;
}): Promise<ReportFile> {
  const { actor, programId, format } = request;
  const roster = found(await getRoster({ actor, programId }));
  const { fields, values } = await getProgramValues({ actor, programId });
  const heading = await transaction(async (tx) => {
    const { cycleId } = await tx.program.findUniqueOrThrow({ where: { id: programId } });
    await recordEvent(tx, { actor, cycleId, action: "roster.exported", details: { programId } });
    return headingsIn(await readVocabulary(tx, cycleId));
  });
  const seat = roster.some(({ reservedFor }) => reservedFor) ? ["reserved seat"] : [];
  const standing = roster.some(({ status }) => status) ? ["status"] : [];
  const rows = roster.map(({ code, name, email, reservedFor, status }) => [
    code,
    name,
    email,
    ...seat.map(() => reservedFor),
    ...standing.map(() => status),
  ]);
  return reportFile("roster", format, [
    withFieldColumns(
      {
        name: "Roster",
        columns: [heading("applicant"), "name", "email", ...seat, ...standing],
        rows,
      },
      fields,
      values,
    ),
  ]);
}
