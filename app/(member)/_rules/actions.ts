"use server";

import { z } from "zod";
import { dataAction, formAction } from "@/app/_server/action";
import { fromJson } from "@/app/_server/from-json";
import { cycleReference } from "@/lib/core/cycles/cycle-request";
import { choiceRule, decimal } from "@/lib/core/fields/choice-rule";
import {
  changeChoiceRules,
  changeProgramRule,
  ruleChanges,
} from "@/lib/market/choice/change-rules";
import { previewOrder, previewOrderInput } from "@/lib/market/choice/preview-order";
import { blankAsNull, optionalText, rowId } from "@/lib/platform/fields";
import { tableQuery } from "@/lib/platform/tables/table-query";

const { reason, setAsideLists } = ruleChanges.shape;
const ruleForm = cycleReference.extend({ reason, setAsideLists });
const SAVED = { message: "The rule is saved." };

export const changeDefaultRuleAction = formAction(
  "administrator",
  ruleForm.extend({ rule: z.preprocess(fromJson, choiceRule) }),
  ({ rule, ...request }) => changeChoiceRules({ ...request, default: rule }).then(() => SAVED),
);

export const changeProgramRuleAction = formAction(
  "signed-in",
  ruleForm.extend({
    programId: rowId,
    rule: z.preprocess(fromJson, choiceRule.nullable()),
    minimumScore: blankAsNull(decimal),
  }),
  (request) => changeProgramRule(request).then(() => SAVED),
);

export const previewOrderAction = dataAction(
  "signed-in",
  previewOrderInput.extend({ address: optionalText(20_000).default("") }),
  ({ address, ...request }) =>
    previewOrder({ ...request, query: tableQuery(new URLSearchParams(address), "order") }),
);
