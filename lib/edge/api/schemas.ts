import { z } from "zod";
import { CycleState, RunState } from "@/generated/prisma/enums";
import { mechanismNames } from "@/lib/matching/mechanisms";

/* Replies pass through these too, so nothing leaves that the OpenAPI document does not name. */

const time = z.iso.datetime().nullable();
const id = z.string().min(1);
const ranking = z.array(z.array(id)).describe("Tiers of ids, best first.");
const location = z.object({ latitude: z.number(), longitude: z.number() });
const member = z.object({
  id,
  name: z.string().optional(),
  ranking,
  location: location.optional(),
});

/** The shape only. What needs the whole market, such as an unknown id, the engine checks. */
export const marketBody = z.object({
  applicants: z.array(member),
  programs: z.array(member.extend({ capacity: z.int().min(0), revertsTo: id.optional() })),
  couples: z
    .array(
      z.object({
        members: z.tuple([id, id]),
        ranking: z.array(z.array(z.tuple([id.nullable(), id.nullable()]))),
      }),
    )
    .optional(),
});

const cycle = z.object({ id: z.uuid(), name: z.string(), state: z.enum(CycleState) });

export const cyclesReply = z.object({ cycles: z.array(cycle) });

const side = z.object({ total: z.int(), submitted: z.int() });

export const statusReply = cycle.extend({
  closesAt: time,
  publishedAt: time,
  applicants: side,
  programs: side,
  seats: z.int(),
  run: z.enum(RunState).nullable().describe("The state of the latest run."),
});

export const resultReply = z.object({
  status: z.literal("matched"),
  mechanism: z.enum(mechanismNames),
  seed: z.string(),
  assignments: z.array(z.object({ applicant: id, program: id.nullable() })),
  summary: z.object({
    applicants: z.int(),
    seats: z.int(),
    placed: z.int(),
    placedByTier: z.array(z.int()),
  }),
});

export const errorReply = z.object({
  error: z.string(),
  field: z.string().optional().describe("Where in the body the fault is."),
});
