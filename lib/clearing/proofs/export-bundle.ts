import type { z } from "zod";
import { marketJsonOf } from "@/lib/clearing/runs/snapshot-format";
import type { Actor } from "@/lib/core/actor";
import { authorise } from "@/lib/core/authorise";
import { cycleReference } from "@/lib/core/cycles/cycle-request";
import { disclosureOf } from "@/lib/core/disclosure";
import { recordEvent } from "@/lib/core/events/record-event";
import type { Closing, ResultRecord } from "@/lib/formats/proofs/shapes";
import { db, transaction } from "@/lib/platform/database";
import { ConflictError, found } from "@/lib/platform/errors";
import { checkbox, requiredText } from "@/lib/platform/fields";
import { runInThread } from "@/lib/platform/thread";
import { lotteryOf } from "./lottery-of";
import { readChain } from "./read-chain";
import type { BundleTask } from "./write-bundle.thread";

export const exportBundleInput = cycleReference.extend({
  pseudonymous: checkbox,
  reason: requiredText(300),
});

/** A bundle holds every list and the seed, so it waits for the full release and takes a reason. */
export async function exportBundle(
  request: z.infer<typeof exportBundleInput> & { actor: Actor },
): Promise<string> {
  const { actor, cycleId, pseudonymous, reason } = request;
  authorise(actor, "change", cycleId);
  const cycle = found(await db.cycle.findUnique({ where: { id: cycleId } }));
  const disclosure = disclosureOf(cycle);
  const runId = disclosure.shows === "where" ? disclosure.runId : cycle.voidRunId;
  if (runId === null) {
    throw new ConflictError(
      cycle.abandonedAt
        ? "This cycle was abandoned before its places were published, so it has no bundle."
        : "A bundle reveals the lottery, so it waits for the full result.",
    );
  }
  const { snapshot, proof, placements } = await db.run.findUniqueOrThrow({
    where: { id: runId },
    select: {
      snapshot: {
        select: {
          market: true,
          formatVersion: true,
          proof: { select: { closing: true, salts: true } },
        },
      },
      proof: { select: { digest: true, outcome: true } },
      placements: { select: { applicantCode: true, programCode: true } },
    },
  });
  const task: BundleTask = {
    market: marketJsonOf(snapshot),
    salts: found(snapshot.proof).salts,
    rules: (found(snapshot.proof).closing as Closing).rules,
    lottery: lotteryOf(cycle),
    header: (found(proof).outcome as ResultRecord).header,
    placements: new Map(placements.map((row) => [row.applicantCode, row.programCode])),
    resultDigest: found(proof).digest,
    chain: await readChain(runId),
    pseudonymous,
  };
  const text = await runInThread<string>("clearing/proofs/write-bundle", task);
  const details = { runId, pseudonymous, reason };
  await transaction((tx) =>
    recordEvent(tx, { actor, cycleId, action: "bundle.exported", details }),
  );
  return text;
}
