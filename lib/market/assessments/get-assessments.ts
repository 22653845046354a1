import type { Actor } from "@/lib/core/actor";
import { isOverdue } from "@/lib/core/cycles/schedule";
import { valuesOf } from "@/lib/core/fields/field-access";
import { valueOf } from "@/lib/core/fields/field-values";
import { readShownFields } from "@/lib/core/fields/read-fields";
import { readProgramValues } from "@/lib/market/fields/get-values";
import { withSharers } from "@/lib/market/rankings/shared-list";
import { db, type Transaction } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";
import { admitToApplicant, admitToNotes, type AssessmentRequest, type Notebook } from "./access";
import { summaryOf, type Assessment, type Assessments } from "./assessment";

/** Thousands of essays would make the page slow, so the rest comes with an applicant's details. */
const START_OF_TEXT = 120;

function readNoteSummaries(
  actor: Actor,
  { programId, institutionId }: Notebook,
): Promise<{ code: string; notes: Parameters<typeof summaryOf>[0] }[]> {
  return db.$queryRaw`
    SELECT a.code, json_agg(json_build_object(
      'rating', n.rating, 'text', n.text <> '', 'isOwn', n."authorId" = ${actor.id})) AS notes
    FROM "StaffNote" n JOIN "Applicant" a ON a.id = n."applicantId"
    WHERE n."programId" = ${programId} AND n."institutionId" = ${institutionId} GROUP BY a.code`;
}

export async function getAssessments(request: {
  actor: Actor;
  programId: string;
}): Promise<Assessments> {
  const { actor, programId } = request;
  const notebook = await admitToNotes(actor, programId);
  const program = await db.program.findUniqueOrThrow({
    where: { id: programId },
    include: { cycle: { select: { state: true, closesAt: true } } },
  });
  const { fields, values } = await readProgramValues(db, program);
  const notes = new Map(
    (await readNoteSummaries(actor, notebook)).map((row) => [row.code, row.notes]),
  );
  for (const id of (await withSharers(db, programId)).slice(1)) {
    const theirs = await readNoteSummaries(actor, { ...notebook, programId: id });
    for (const row of theirs) if (!values.has(row.code)) notes.set(row.code, row.notes);
    for (const [code, stored] of (await readProgramValues(db, { ...program, id })).values) {
      if (!values.has(code)) values.set(code, stored);
    }
  }
  const texts = fields.filter(({ type }) => type === "text");
  const shortened = new Set<string>();
  for (const [code, stored] of values) {
    const shown = { ...stored, ...summaryOf(notes.get(code) ?? []) };
    for (const { key } of texts) {
      if ((valueOf(stored, key)?.length ?? 0) <= START_OF_TEXT) continue;
      shown[key] = `${[...stored[key]].slice(0, START_OF_TEXT).join("")}…`;
      shortened.add(key);
    }
    values.set(code, shown);
  }
  const isOpen = program.cycle.state === "open" && !isOverdue(program.cycle);
  const theirs = new Set(
    (await readShownFields(db, program.cycleId, "applicant")).map(({ key }) => key),
  );
  const openToApplicants = fields.map(({ key }) => key).filter((key) => theirs.has(key));
  return { programId, fields, values, openToApplicants, shortened: [...shortened], isOpen };
}

export async function readAssessment(
  tx: Transaction,
  actor: Actor,
  { cycleId, institutionId, programId, applicantId }: Notebook & { applicantId: string },
): Promise<Assessment> {
  const fields = await readShownFields(tx, cycleId, "program");
  const { applicant, fieldValues } = found(
    await tx.application.findFirst({
      where: { programId, applicantId },
      include: { applicant: true },
    }),
  );
  const rows = await tx.staffNote.findMany({
    where: { programId, institutionId, applicantId },
    orderBy: { savedAt: "desc" },
  });
  const notes = rows.map(({ id, authorId, authorName, rating, text, savedAt }) => ({
    id,
    rating,
    text,
    author: authorName,
    isOwn: authorId === actor.id,
    at: savedAt.toISOString(),
  }));
  const values = { ...valuesOf(fields, applicant.fieldValues, fieldValues), ...summaryOf(notes) };
  return { status: "ok", values, notes };
}

export async function getAssessment(request: AssessmentRequest): Promise<Assessment> {
  return readAssessment(db, request.actor, await admitToApplicant(request));
}
