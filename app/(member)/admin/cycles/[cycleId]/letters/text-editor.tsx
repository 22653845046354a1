"use client";

import { useState, type ReactNode } from "react";
import { ActionForm } from "@/components/ui/action-form";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { SelectField } from "@/components/ui/select-field";
import { SubmitButton } from "@/components/ui/submit-button";
import { TextArea } from "@/components/ui/text-area";
import { useHydrated } from "@/components/ui/use-hydrated";
import { faultIn, tidyText } from "@/lib/core/texts/check-text";
import { PLACEHOLDERS, TEXT_KEYS, TEXTS, type TextKey, type Texts } from "@/lib/core/texts/texts";
import { sayIn } from "@/lib/core/cycles/say";
import { changeTextAction } from "./actions";
import { TextPreview, type Setting } from "./text-preview";

const ABOVE_OURS =
  "Your text stands above the standard message, in mail to applicants only. Their own link is added below.";

const ADVICE: Record<TextKey, string> = {
  placed: "Leave an empty line between paragraphs.",
  unplaced: "Someone who has declined, or has a place from a later round, gets the result alone.",
  signature: "It ends both letters.",
  invitation: ABOVE_OURS,
  opening: ABOVE_OURS,
  reminder: ABOVE_OURS,
  result: `${ABOVE_OURS} Placed or not, everyone gets the same text.`,
};

function Placeholders({ textKey }: { textKey: TextKey }): ReactNode {
  return (
    <dl className="grid grid-cols-[auto_1fr] gap-x-3 gap-y-1 text-sm">
      {TEXTS[textKey].placeholders.map((name) => (
        <div key={name} className="contents">
          <dt>
            <code>{`{${name}}`}</code>
          </dt>
          <dd className="text-muted">{PLACEHOLDERS[name]}</dd>
        </div>
      ))}
    </dl>
  );
}

export function TextEditor({ cycleId, setting }: { cycleId: string; setting: Setting }): ReactNode {
  const [key, setKey] = useState<TextKey>("placed");
  const [drafts, setDrafts] = useState<Partial<Texts>>({});
  const isHydrated = useHydrated();
  const saved = setting.stationery.texts;
  const draft = drafts[key] ?? saved[key];
  const text = tidyText(draft);
  const fault = faultIn(key, text);
  const { standard } = TEXTS[key];
  const write = (value: string): void => setDrafts({ ...drafts, [key]: value });
  const isUnsaved = (each: TextKey): boolean =>
    tidyText(drafts[each] ?? saved[each]) !== saved[each];
  function labelOf(each: TextKey): string {
    const state = saved[each] === TEXTS[each].standard ? "standard" : "your own";
    return `${TEXTS[each].title} (${isUnsaved(each) ? "not saved" : state})`;
  }
  return (
    <div className="grid items-start gap-6 lg:grid-cols-2">
      <Card
        title="Letter and mail texts"
        description="Copies of this cycle and later rounds start with these."
      >
        <SelectField
          name="key"
          label="Text"
          value={key}
          onChange={({ target }) => setKey(target.value as TextKey)}
          options={TEXT_KEYS.map((value) => ({ value, label: labelOf(value) }))}
        />
        <ActionForm key={key} action={changeTextAction} values={{ cycleId, key }} toastOnSuccess>
          <TextArea
            name="text"
            label="Wording"
            hint={sayIn(setting.vocabulary)(ADVICE[key])}
            rows={key === "signature" ? 4 : 9}
            dir="auto"
            readOnly={!isHydrated}
            value={draft}
            onChange={({ target }) => write(target.value)}
          />
          {fault && (
            <Notice tone="warning" role="status" title="This text cannot be used yet">
              {fault}
            </Notice>
          )}
          <Placeholders textKey={key} />
          <div className="flex flex-wrap items-center gap-2">
            <SubmitButton disabled={fault !== undefined}>Save text</SubmitButton>
            {text !== standard && (
              <Button variant="secondary" onClick={() => write(standard)}>
                Use the standard text
              </Button>
            )}
            {isUnsaved(key) && <Badge tone="warning">Not saved</Badge>}
          </div>
        </ActionForm>
      </Card>
      <section aria-label="Preview" className="min-w-0 space-y-2">
        <p className="eyebrow">Preview, with an invented person</p>
        {fault ? (
          <p className="text-muted text-sm">It returns once the text can be used.</p>
        ) : (
          <TextPreview textKey={key} text={text} setting={setting} />
        )}
      </section>
    </div>
  );
}
