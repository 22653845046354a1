import { z } from "zod";
import { AnswerName, CycleState, RunState } from "@/generated/prisma/enums";
import { statusNames } from "@/lib/core/offers/statuses";
import type { ByField } from "@/lib/matching/every-field";
import {
  type Applicant,
  type Couple,
  type Group,
  lastTies,
  type Location,
  type Market,
  type Program,
  reserveOrders,
  type Reserves,
  unfilledRules,
} from "@/lib/matching/market";
import { mechanismNames, objectiveNames } from "@/lib/matching/mechanisms";

/* Replies pass through these too, so nothing leaves that the OpenAPI document does not name. */

type Schemas<Shape> = ByField<Shape, z.ZodType>;

const time = z.iso.datetime().nullable();
const id = z.string().min(1);
const ranking = z.array(z.array(id)).describe("Tiers of ids, best first.");
const location = z.object({
  latitude: z.number(),
  longitude: z.number(),
} satisfies Schemas<Location>);
const member = {
  id,
  name: z.string().optional(),
  ranking,
  location: location.optional(),
};

const reserves = z.object({
  order: z.enum(reserveOrders),
  unfilled: z.enum(unfilledRules).optional(),
  seats: z.record(id, z.int().min(0)),
} satisfies Schemas<Reserves>);
const group = z.object({
  id,
  capacity: z.int().min(0),
  programs: z.array(id),
  ranking: ranking.optional(),
} satisfies Schemas<Group>);

/** The shape only. What needs the whole market, such as an unknown id, the engine checks. */
export const marketBody = z.object({
  applicants: z.array(
    z.object({ ...member, traits: z.array(id).optional() } satisfies Schemas<Applicant>),
  ),
  programs: z.array(
    z.object({
      ...member,
      capacity: z.int().min(0),
      revertsTo: id.optional(),
      reserves: reserves.optional(),
      lastTie: z.enum(lastTies).optional(),
      minimum: z.int().min(0).optional(),
    } satisfies Schemas<Program>),
  ),
  couples: z
    .array(
      z.object({
        members: z.tuple([id, id]),
        ranking: z.array(z.array(z.tuple([id.nullable(), id.nullable()]))),
      } satisfies Schemas<Couple>),
    )
    .optional(),
  groups: z.array(group).optional(),
} satisfies Schemas<Market>);

const cycle = z.object({
  id: z.uuid(),
  name: z.string(),
  state: z.enum(CycleState).exclude(["abandoned"]),
  abandoned: z
    .object({ at: z.iso.datetime(), reason: z.string() })
    .optional()
    .describe(
      "Only of an abandoned cycle. It stays closed, and any result fetched before is void.",
    ),
});

export const warnings = z
  .array(z.string())
  .optional()
  .describe("What was sent but had no effect, and what else not to miss.");

export const cyclesReply = z.object({ cycles: z.array(cycle), warnings });

const side = z.object({ total: z.int(), submitted: z.int() });

export const statusReply = cycle.extend({
  importsOnly: z.boolean(),
  offers: z
    .object({ answerDays: z.int(), silenceMeans: z.enum(AnswerName) })
    .nullable()
    .describe("Null where places are binding."),
  timeZone: z.string(),
  applicationsCloseAt: time,
  closesAt: time,
  publishedAt: time,
  applicants: side,
  programs: side.extend({
    byRule: z.int().describe("They have nothing to submit, and count among the submitted."),
  }),
  seats: z.int(),
  usableSeats: z.int().optional().describe("Only where shared limits let fewer seats be filled."),
  run: z.enum(RunState).nullable().describe("The state of the latest run."),
  warnings,
});

export const resultReply = z.object({
  status: z.literal("matched"),
  mechanism: z.enum(mechanismNames),
  objective: z.enum(objectiveNames).optional(),
  seed: z.string(),
  assignments: z.array(z.object({ applicant: id, program: id.nullable() })),
  reservedSeats: z
    .array(z.object({ applicant: id, program: id, trait: id }))
    .optional()
    .describe(
      "Who holds a reserved seat. It shows their trait, so it needs the scope values:read too.",
    ),
  closed: z.array(id).optional().describe("With minimum sizes: the programs that do not run."),
  closedButWanted: z.array(z.object({ program: id, preferredBy: z.int() })).optional(),
  summary: z.object({
    applicants: z.int(),
    seats: z.int(),
    placed: z.int(),
    placedByTier: z.array(z.int()),
  }),
  present: z
    .object({
      waves: z.int(),
      exceptions: z
        .int()
        .describe("Placements and releases by hand. They are not part of a stable result."),
      places: z.array(
        z.object({
          applicant: id,
          program: id.nullable(),
          status: z.enum(statusNames),
          seat: z.enum(["free", "extra"]).optional().describe("Of a place given by hand."),
        }),
      ),
    })
    .optional()
    .describe(
      "With offers or exceptions: where everyone stands now. The other fields are the first result, which never changes.",
    ),
  warnings,
});

export const errorReply = z.object({
  error: z.string(),
  field: z.string().optional().describe("Where in the body the fault is."),
});
