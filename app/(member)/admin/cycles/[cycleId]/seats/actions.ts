"use server";

import { z } from "zod";
import { formAction } from "@/app/_server/action";
import { fromJson } from "@/app/_server/from-json";
import { cycleReference } from "@/lib/core/cycles/cycle-request";
import { reserveRule } from "@/lib/core/seats/reserves";
import { seatRuleChanges } from "@/lib/core/seats/seat-rules";
import { changeSeatRules } from "@/lib/market/seats/change-seat-rules";
import { listSeatRules } from "@/lib/market/seats/get-seat-rules";
import { lastTies } from "@/lib/matching/market";
import { blankAsNull, checkbox, requiredText, wholeNumber } from "@/lib/platform/fields";

const { reason, setAsideLists } = seatRuleChanges.shape;
const form = cycleReference.extend({ reason });
const lastTie = z.enum(lastTies, "Choose one of the options.");
const seats = blankAsNull(wholeNumber(0, 1_000_000));
const SAVED = { message: "The rules are saved." };

export const changeDefaultSeatsAction = formAction(
  "administrator",
  form.extend({ reserves: z.preprocess(fromJson, reserveRule), lastTie }),
  ({ reserves, lastTie, ...request }) =>
    changeSeatRules({ ...request, default: { reserves, lastTie } }).then(() => SAVED),
);

export const changeProgramSeatsAction = formAction(
  "administrator",
  form.extend({
    id: requiredText(1000),
    reserves: z.preprocess(fromJson, reserveRule.nullable()),
    lastTie: blankAsNull(lastTie),
    minimum: seats,
  }),
  ({ id, reserves, lastTie, minimum, ...request }) =>
    changeSeatRules({
      ...request,
      programs: [{ id, reserves, lastTie, minimum: minimum ?? 0 }],
    }).then(() => SAVED),
);

export const changeLimitAction = formAction(
  "administrator",
  form.extend({ name: requiredText(1000), capacity: seats, oneList: checkbox, setAsideLists }),
  ({ name, capacity, oneList, ...request }) =>
    changeSeatRules({
      ...request,
      institutions: [{ name, capacity, oneList: oneList || capacity !== null }],
    }).then(() => SAVED),
);

export const limitAllAction = formAction(
  "administrator",
  form.extend({ capacity: wholeNumber(0, 1_000_000), setAsideLists }),
  async ({ capacity, ...request }) => {
    const { institutions } = await listSeatRules(request);
    await changeSeatRules({
      ...request,
      institutions: institutions.map(({ name }) => ({ name, capacity })),
    });
    return SAVED;
  },
);

export const removeGroupAction = formAction(
  "administrator",
  form.extend({ id: requiredText(1000) }),
  ({ id, ...request }) => changeSeatRules({ ...request, removeGroups: [id] }),
);
