import type { Actor } from "@/lib/core/actor";
import { readVocabulary } from "@/lib/core/cycles/read-vocabulary";
import { headingsIn } from "@/lib/core/cycles/say";
import { recordEvent } from "@/lib/core/events/record-event";
import type { FieldValues } from "@/lib/core/fields/field-values";
import { getProgramValues, type ProgramValues } from "@/lib/market/fields/get-values";
import { getRoster } from "@/lib/outcome/results/get-roster";
import { readOwnRounds } from "@/lib/outcome/results/own-rounds";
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
  // Each person's values are those of the round that placed them.
  const fields = new Map<string, ProgramValues["fields"][number]>();
  const values = new Map<string, FieldValues>();
  for (const { program, round, disclosure } of await readOwnRounds({ actor, programId })) {
    if (disclosure.shows !== "where") continue;
    const given = await getProgramValues({ actor, programId: program.id });
    for (const field of given.fields) fields.set(field.key, field);
    for (const { code } of roster.filter((entry) => (entry.round ?? 1) === round))
      values.set(code, given.values.get(code) ?? {});
  }
  const heading = await transaction(async (tx) => {
    const { cycleId } = await tx.program.findUniqueOrThrow({ where: { id: programId } });
    await recordEvent(tx, { actor, cycleId, action: "roster.exported", details: { programId } });
    return headingsIn(await readVocabulary(tx, cycleId));
  });
  const seat = roster.some(({ reservedFor }) => reservedFor) ? ["reserved seat"] : [];
  const standing = roster.some(({ status }) => status) ? ["status"] : [];
  const rounds = roster.some(({ round }) => round) ? ["round"] : [];
  const rows = roster.map(({ code, name, email, reservedFor, status, round }) => [
    code,
    name,
    email,
    ...seat.map(() => reservedFor),
    ...standing.map(() => status),
    ...rounds.map(() => round),
  ]);
  return reportFile("roster", format, [
    withFieldColumns(
      {
        name: "Roster",
        columns: [heading("applicant"), "name", "email", ...seat, ...standing, ...rounds],
        rows,
      },
      [...fields.values()],
      values,
    ),
  ]);
}
