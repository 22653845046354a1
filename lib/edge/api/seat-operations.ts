import { z } from "zod";
import { reserveRule } from "@/lib/core/seats/reserves";
import { seatRuleChanges } from "@/lib/core/seats/seat-rules";
import { changeSeatRules } from "@/lib/market/seats/change-seat-rules";
import { listSeatRules } from "@/lib/market/seats/get-seat-rules";
import { lastTies } from "@/lib/matching/market";
import { operation } from "./operation";
import { warnings } from "./schemas";

const lastTie = z.enum(lastTies);

const seatsReply = z.object({
  default: z.object({ reserves: reserveRule, lastTie }),
  programs: z.array(
    z.object({
      id: z.string(),
      reserves: reserveRule.nullable(),
      lastTie: lastTie.nullable(),
      minimum: z.int(),
    }),
  ),
  institutions: z.array(
    z.object({ name: z.string(), capacity: z.int().nullable(), oneList: z.boolean() }),
  ),
  groups: z
    .array(z.object({ id: z.string(), capacity: z.int(), programs: z.array(z.string()) }))
    .describe("Those that came with a market, without their rankings."),
  warnings,
});

export const seatOperations = {
  getSeatRules: operation({
    method: "get",
    path: "/cycles/{cycleId}/seats",
    summary: "Read the reserved seats, shared limits, last-tie rules and minimum sizes",
    scope: "cycles:read",
    reply: seatsReply,
    run: listSeatRules,
  }),
  changeSeatRules: operation({
    method: "put",
    path: "/cycles/{cycleId}/seats",
    summary: "Change how seats are given, all or nothing",
    scope: "cycles:write",
    body: seatRuleChanges,
    reply: seatsReply,
    run: ({ body, ...call }) =>
      changeSeatRules({ ...body, ...call }).then(() => listSeatRules(call)),
  }),
};
