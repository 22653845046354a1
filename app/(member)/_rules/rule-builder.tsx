"use client";

import { useState, type ReactNode } from "react";
import { WillMail, WillMailOfProgram } from "@/app/(member)/_mail/will-mail";
import { useSay } from "@/components/cycles/words";
import { RuleEditor, type Rule } from "@/components/fields/rule-editor";
import { RuleWords } from "@/components/fields/rule-words";
import { ActionForm } from "@/components/ui/action-form";
import type { ActionResult } from "@/components/ui/action-result";
import { Card } from "@/components/ui/card";
import { CheckboxField } from "@/components/ui/checkbox-field";
import { countOf } from "@/components/ui/format";
import { Refusable } from "@/components/ui/refusable";
import { Notice } from "@/components/ui/notice";
import { RadioCards } from "@/components/ui/radio-cards";
import { SubmitButton } from "@/components/ui/submit-button";
import { TextField } from "@/components/ui/text-field";
import { negated, orderOf, shownScore } from "@/lib/core/fields/apply-rule";
import type { ChoiceRule } from "@/lib/core/fields/choice-rule";
import type { RuleInWords } from "@/lib/core/fields/describe-rule";
import type { EditableRule } from "@/lib/market/choice/get-rules";
import { changeDefaultRuleAction, changeProgramRuleAction } from "./actions";
import { OrderPreview } from "./order-preview";

type Method = ChoiceRule["method"] | "default";

const METHODS: { value: Method; label: string; description: string }[] = [
  { value: "default", label: "As the default", description: "Follows the cycle’s default rule." },
  { value: "hand", label: "By hand", description: "Staff rank applicants and submit a list." },
  {
    value: "everyone",
    label: "Takes everyone",
    description: "It prefers nobody. The method and the lottery decide who gets a seat.",
  },
  { value: "rule", label: "By rule", description: "From scores and other fields." },
];

const NO_FIELDS = "This needs a field, such as a score. The office adds fields under Selection.";

const EMPTY: Rule = { method: "rule", eligibility: [], criteria: [] };

export function RuleBuilder(props: EditableRule & { byDefault: RuleInWords }): ReactNode {
  const { cycleId, programId, fields, inForce, submittedLists, byDefault } = props;
  const say = useSay();
  const [method, setMethod] = useState<Method>(props.rule?.method ?? "default");
  const [built, setBuilt] = useState(inForce.method === "rule" ? inForce : EMPTY);
  const [minimum, setMinimum] = useState(
    props.minimumScore ? shownScore(inForce, props.minimumScore) : "",
  );
  const rule = method === "default" ? null : method === "rule" ? built : { method };
  const applied = rule?.method ?? byDefault.method;
  const order = rule ? orderOf(rule) : props.defaultOrder;
  const isLowest = order === "lowest";
  const stored = order && minimum.trim() ? (isLowest ? negated(minimum) : minimum.trim()) : "";
  const refusal =
    !order && props.minimums > 0
      ? say`This default has no score, but there is a minimum score at ${countOf(props.minimums, say("program"))} following it. Remove those first.`
      : null;
  function saveProgramRule(form: FormData): Promise<ActionResult> {
    form.set("minimumScore", stored);
    return changeProgramRuleAction(form);
  }
  const owner: Record<string, string> = programId ? { cycleId, programId } : { cycleId };

  return (
    <div className="grid items-start gap-6 lg:grid-cols-[5fr_6fr]">
      <Card>
        <ActionForm
          action={programId ? saveProgramRule : changeDefaultRuleAction}
          values={{ ...owner, rule: JSON.stringify(rule) }}
          toastOnSuccess
          className="gap-5"
        >
          <RadioCards
            name="method"
            label="How to choose"
            defaultValue={method}
            options={METHODS.filter(({ value }) => programId || value !== "default").map(
              (option) =>
                option.value === "rule" && fields.length === 0
                  ? { ...option, description: NO_FIELDS, disabled: true }
                  : { ...option, description: say(option.description) },
            )}
            onChange={(value) => setMethod(value as Method)}
          />
          {method === "default" && <RuleWords rule={byDefault} />}
          {method === "rule" && (
            <RuleEditor
              {...{ fields, unorderedBy: props.unorderedBy, isShared: props.isShared }}
              rule={built}
              onChange={setBuilt}
            />
          )}
          {!order && props.minimumScore !== null && (
            <p className="text-muted text-sm">Without a score, saving removes its minimum score.</p>
          )}
          {programId && order && (
            <TextField
              name="minimumScore"
              label={isLowest ? "Highest score allowed (optional)" : "Minimum score (optional)"}
              hint={`Nobody with a ${isLowest ? "higher" : "lower"} score, or with none, is eligible.`}
              autoComplete="off"
              value={minimum}
              onChange={(event) => setMinimum(event.target.value)}
            />
          )}
          {applied !== "hand" && submittedLists > 0 && (
            <CheckboxField
              name="setAsideLists"
              label={`Set aside ${countOf(submittedLists, "submitted list")}`}
              hint="The rule counts instead. Drafts are kept, to submit again if you go back."
              required
            />
          )}
          {props.isOpen && (
            <TextField
              name="reason"
              label="Reason for the change"
              hint={say("The cycle is open, so the applicants and staff concerned are told.")}
              maxLength={300}
              required
              autoComplete="off"
            />
          )}
          {props.isOpen &&
            (programId ? (
              <WillMailOfProgram programId={programId} changesRule lead="If the rule changes" />
            ) : (
              <WillMail of="everyone" lead="If the rule changes" />
            ))}
          {props.isFinal && applied !== "hand" && (
            <Notice tone="warning">
              Once this is saved and anyone has applied, only the match office can change it.
            </Notice>
          )}
          <Refusable reason={refusal} label="Save rule">
            <SubmitButton>Save rule</SubmitButton>
          </Refusable>
        </ActionForm>
      </Card>
      {applied !== "hand" && (
        <Card title="The order that this gives" description="From the values on record now.">
          <OrderPreview
            {...{ cycleId, programId }}
            draft={{ rule, minimumScore: stored || null }}
          />
        </Card>
      )}
    </div>
  );
}
