import { promisify } from "node:util";
import { gzip } from "node:zlib";
import { z } from "zod";
import type { Import } from "@/generated/prisma/client";
import type { Actor } from "@/lib/core/actor";
import { authorise } from "@/lib/core/authorise";
import { type CycleRequest, cycleReference } from "@/lib/core/cycles/cycle-request";
import { BEFORE_CLOSING, lockCycle } from "@/lib/core/cycles/lock-cycle";
import { sizeRefusal } from "@/lib/formats/sheets/limits";
import type { Answers, NamedFile } from "@/lib/formats/sheets/reading";
import { db, Prisma, transaction, type Transaction } from "@/lib/platform/database";
import { ConflictError, UserError } from "@/lib/platform/errors";
import { optionalText } from "@/lib/platform/fields";
import type { Preview } from "./import-state";
import { queueImports } from "./queue-imports";

/* What an administrator does with their upload. Each step ends by handing it to a worker. */

type Step = (tx: Transaction, row: Import) => Promise<Prisma.ImportUpdateInput>;

async function takeStep({ actor, cycleId }: CycleRequest, step: Step): Promise<void> {
  authorise(actor, "change", cycleId);
  await transaction(async (tx) => {
    await lockCycle(tx, cycleId, BEFORE_CLOSING);
    // Raising the revision locks the row, and stops any work on the version before.
    const row = await tx.import.upsert({
      where: { cycleId_userId: { cycleId, userId: actor.id } },
      create: { cycleId, userId: actor.id },
      update: { revision: { increment: 1 } },
    });
    if (row.state === "applying")
      throw new ConflictError("Your files are being imported. Wait for that to finish.");
    const reset = { attempt: 0, stage: null, error: null, touchedAt: new Date() };
    await tx.import.update({ where: { id: row.id }, data: { ...reset, ...(await step(tx, row)) } });
  });
  await queueImports();
}

const READ_AGAIN = { state: "reading", preview: Prisma.DbNull } as const;

/** Starts an import, or adds to the one being previewed. A file replaces one of the same name. */
export async function addImportFiles(
  request: CycleRequest & { files: readonly NamedFile[] },
): Promise<void> {
  const { actor, files } = request;
  authorise(actor, "change", request.cycleId);
  if (files.length === 0) throw new UserError("Choose at least one file.");
  refuseOversized(files.map(({ bytes }) => bytes.length));
  const rows = await Promise.all(
    files.map(async ({ name, bytes }) => ({
      name: name.replace(/[\p{Cc}\p{Cs}]/gu, "").slice(-150) || "file",
      size: bytes.length,
      gzipped: new Uint8Array(await promisify(gzip)(bytes, { level: 1 })),
    })),
  );
  const names = rows.map(({ name }) => name);
  if (new Set(names).size < names.length)
    throw new UserError("Two of these files have the same name.");

  await takeStep(request, async (tx, { id: importId, state, answers }) => {
    const replaced = await tx.importFile.deleteMany({ where: { importId, name: { in: names } } });
    const others = await tx.importFile.findMany({ where: { importId }, select: { size: true } });
    refuseOversized([...others, ...rows].map(({ size }) => size));
    await tx.importFile.createMany({ data: rows.map((row) => ({ ...row, importId })) });
    // Answers outlive a corrected file, but only those about one table suit a new file.
    const isCorrection = replaced.count === rows.length;
    const kept = Object.entries(state === "applied" ? {} : (answers as Answers)).filter(
      ([key]) => isCorrection || key.includes(":"),
    );
    return { ...READ_AGAIN, answers: Object.fromEntries(kept) };
  });
}

function refuseOversized(sizes: readonly number[]): void {
  const refusal = sizeRefusal(sizes);
  if (refusal) throw new UserError(refusal);
}

export const removeImportFileInput = cycleReference.extend({
  name: z
    .string()
    .max(150)
    .regex(/^\P{Cc}*$/u, "There is no such file."),
});

export async function removeImportFile(
  request: z.infer<typeof removeImportFileInput> & { actor: Actor },
): Promise<void> {
  const { actor, cycleId, name } = request;
  authorise(actor, "change", cycleId);
  const others = await db.importFile.count({
    where: { import: { cycleId, userId: actor.id }, name: { not: name } },
  });
  if (others === 0) return discardImport(request);
  await takeStep(request, async (tx, { id: importId }) => {
    await tx.importFile.deleteMany({ where: { importId, name } });
    return READ_AGAIN;
  });
}

/** A form's fields `answer:KEY`, as the reader's answers. */
export function answersIn(fields: Record<string, unknown>): Answers {
  const answers = Object.entries(fields).flatMap(([name, value]) => {
    const text = optionalText(400).safeParse(value).data;
    return /^answer:[^\0]*$/.test(name) && text ? [[name.slice("answer:".length), text]] : [];
  });
  return Object.fromEntries(answers);
}

/** Reads the files again, with these answers in place of earlier ones to the same questions. */
export function answerImport(request: CycleRequest & { answers: Answers }): Promise<void> {
  return takeStep(request, async (tx, row) => {
    if ((await tx.importFile.count({ where: { importId: row.id } })) === 0) {
      throw new ConflictError("These files are no longer here. Upload them again.");
    }
    const earlier = row.answers as Answers;
    // With another header or direction, a table's columns are no longer the same.
    const reshaped = Object.entries(request.answers).flatMap(([key, value]) =>
      earlier[key] === value ? [] : (/^(?:sheet|header|lists):(.*)$/s.exec(key)?.[1] ?? []),
    );
    const kept = Object.entries(earlier).filter(([key]) =>
      reshaped.every(
        (name) =>
          !key.replace(/^best-end:/, "").startsWith(`column:${name}:`) && key !== `choices:${name}`,
      ),
    );
    // A column that is given a role anew is asked about anew.
    const current = kept.filter(
      ([key]) => !Object.hasOwn(request.answers, /^best-end:(.*)$/s.exec(key)?.[1] ?? ""),
    );
    // The last preview stays on the page until the next is ready.
    return { state: "reading", answers: { ...Object.fromEntries(current), ...request.answers } };
  });
}

export const applyImportInput = cycleReference.extend({ digest: z.string() });

/** `digest` names the preview that the administrator saw. */
export function applyImport(
  request: z.infer<typeof applyImportInput> & { actor: Actor },
): Promise<void> {
  return takeStep(request, async (_, { state, preview }) => {
    if (state !== "previewed" || (preview as Preview | null)?.changes?.digest !== request.digest) {
      throw new ConflictError("This preview is out of date. Reload the page.");
    }
    return { state: "applying" };
  });
}

/** Also stops an import that is being applied: it then saves nothing. */
export async function discardImport({ actor, cycleId }: CycleRequest): Promise<void> {
  authorise(actor, "change", cycleId);
  await db.import.deleteMany({ where: { cycleId, userId: actor.id, state: { not: "applied" } } });
}
