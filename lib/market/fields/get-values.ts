import type { Applicant } from "@/generated/prisma/client";
import { ownApplicant, staffedBy } from "@/lib/core/access";
import type { Actor } from "@/lib/core/actor";
import { authorise } from "@/lib/core/authorise";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { valuesOf, type ShownField, type Viewer } from "@/lib/core/fields/field-access";
import type { FieldValues } from "@/lib/core/fields/field-values";
import { readShownFields } from "@/lib/core/fields/read-fields";
import { programName } from "@/lib/core/names";
import { db, type Transaction } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";

/** What a viewer may know of one applicant. */
export interface ApplicantValues {
  name: string;
  code: string;
  fields: ShownField[];
  values: FieldValues;
  /** Empty unless the viewer sees a field of applications. */
  applications: { programId: string; program: string; values: FieldValues }[];
}

/** What a program may know of those who applied to it. */
export interface ProgramValues {
  fields: ShownField[];
  /** By applicant's code: their values and the application's together. */
  values: Map<string, FieldValues>;
}

async function readApplicantValues(applicant: Applicant, viewer: Viewer): Promise<ApplicantValues> {
  const { id, name, code, cycleId, fieldValues } = applicant;
  const fields = await readShownFields(db, cycleId, viewer);
  const applications = fields.some(({ subject }) => subject === "application")
    ? await db.application.findMany({
        where: { applicantId: id, program: { withdrawnAt: null } },
        include: { program: { include: { institution: true } } },
        orderBy: [{ program: { name: "asc" } }, { program: { code: "asc" } }],
      })
    : [];
  return {
    name,
    code,
    fields,
    values: valuesOf(fields, fieldValues),
    applications: applications.map((application) => ({
      programId: application.programId,
      program: programName(application.program),
      values: valuesOf(fields, application.fieldValues),
    })),
  };
}

export async function getValues(
  request: CycleRequest & { applicantId: string },
): Promise<ApplicantValues> {
  const { actor, cycleId, applicantId: id } = request;
  authorise(actor, "read", cycleId);
  const applicant = found(await db.applicant.findFirst({ where: { id, cycleId } }));
  return readApplicantValues(applicant, "office");
}

export async function getOwnValues({ actor, cycleId }: CycleRequest): Promise<ApplicantValues> {
  const applicant = found(await db.applicant.findFirst({ where: ownApplicant(actor, cycleId) }));
  return readApplicantValues(applicant, "applicant");
}

/** For a use case that has already admitted its actor to the program. */
export async function readProgramValues(
  tx: Transaction,
  program: { id: string; cycleId: string },
): Promise<ProgramValues> {
  const fields = await readShownFields(tx, program.cycleId, "program");
  const rows = await tx.$queryRaw<{ code: string; stored: FieldValues }[]>`
    SELECT a.code, a."fieldValues" || x."fieldValues" AS stored
    FROM "Application" x JOIN "Applicant" a ON a.id = x."applicantId"
    WHERE x."programId" = ${program.id} AND a."withdrawnAt" IS NULL`;
  const values = new Map(rows.map(({ code, stored }) => [code, valuesOf(fields, stored)]));
  return { fields, values };
}

export async function getProgramValues(request: {
  actor: Actor;
  programId: string;
}): Promise<ProgramValues> {
  const where = { id: request.programId, institution: staffedBy(request.actor) };
  return readProgramValues(db, found(await db.program.findFirst({ where })));
}
