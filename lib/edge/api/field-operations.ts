import { z } from "zod";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { choiceRule } from "@/lib/core/fields/choice-rule";
import { fieldDefinition } from "@/lib/core/fields/field-definition";
import { changeChoiceRules, ruleChanges } from "@/lib/market/choice/change-rules";
import { listRules } from "@/lib/market/choice/get-rules";
import { defineFields, fieldChanges, listFields } from "@/lib/market/fields/define-fields";
import { exportValues, loadValues } from "@/lib/market/fields/load-values";
import { operation } from "./operation";
import { warnings } from "./schemas";

const value = z
  .union([
    z.string(),
    z.boolean(),
    z
      .number()
      .refine(
        (number) => Number(number.toPrecision(15)) === number && !String(number).includes("e"),
        "Send this number as text, so that it is not rounded.",
      ),
    z.null(),
  ])
  .transform((given) => (given === null ? null : String(given)));

const holder = {
  applicant: z.string(),
  program: z.string().optional().describe("For the values of an application."),
};

const valuesBody = z.strictObject({
  rows: z.array(z.strictObject({ ...holder, values: z.record(z.string(), value) })),
});

const fieldsReply = z.object({ fields: z.array(z.object(fieldDefinition.shape)), warnings });

const rulesReply = z.object({
  default: choiceRule,
  programs: z.array(
    z.object({ id: z.string(), rule: choiceRule.nullable(), minimumScore: z.string().nullable() }),
  ),
  warnings,
});

const fieldsOf = async (call: CycleRequest): Promise<object> => ({
  fields: await listFields(call),
});

async function rulesOf(call: CycleRequest): Promise<object> {
  const rules = await listRules(call);
  return { ...rules, programs: rules.programs.map((each) => ({ ...each, id: each.code })) };
}

export const fieldOperations = {
  getFields: operation({
    method: "get",
    path: "/cycles/{cycleId}/fields",
    summary: "List the fields",
    scope: "cycles:read",
    reply: fieldsReply,
    run: fieldsOf,
  }),
  defineFields: operation({
    method: "put",
    path: "/cycles/{cycleId}/fields",
    summary: "Add, change and remove fields, all or nothing",
    scope: "cycles:write",
    body: fieldChanges,
    reply: fieldsReply,
    run: ({ body, ...call }) => defineFields({ ...body, ...call }).then(() => fieldsOf(call)),
  }),
  getValues: operation({
    method: "get",
    path: "/cycles/{cycleId}/values",
    summary: "Fetch every value, hidden ones too",
    scope: "values:read",
    reply: z.object({
      rows: z.array(z.object({ ...holder, values: z.record(z.string(), z.string()) })),
      warnings,
    }),
    run: async (call) => ({ rows: await exportValues(call) }),
  }),
  loadValues: operation({
    method: "put",
    path: "/cycles/{cycleId}/values",
    summary: "Set or clear values, all or nothing. The reply counts the rows that changed",
    scope: "cycles:write",
    body: valuesBody,
    reply: z.object({ applicants: z.int(), applications: z.int(), warnings }),
    run: ({ body, ...call }) => loadValues({ ...body, ...call }),
  }),
  getRules: operation({
    method: "get",
    path: "/cycles/{cycleId}/rules",
    summary: "Read how programs choose",
    scope: "cycles:read",
    reply: rulesReply,
    run: rulesOf,
  }),
  changeRules: operation({
    method: "put",
    path: "/cycles/{cycleId}/rules",
    summary: "Change how programs choose, all or nothing",
    scope: "cycles:write",
    body: ruleChanges,
    reply: rulesReply,
    run: ({ body, ...call }) => changeChoiceRules({ ...body, ...call }).then(() => rulesOf(call)),
  }),
};
