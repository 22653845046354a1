import { Star } from "lucide-react";
import type { ReactNode } from "react";
import { useSay } from "@/components/cycles/words";
import { ValueField } from "@/components/fields/values-form";
import { TextArea } from "@/components/ui/text-area";
import type { ShownField } from "@/lib/core/fields/field-access";
import { valueOf } from "@/lib/core/fields/field-values";
import {
  MOST_NOTE_CHARACTERS,
  TOP_RATING,
  type Assessment,
} from "@/lib/market/assessments/assessment";
import { useAssessing, type AssessmentChange } from "./use-assessing";

const RATINGS = Array.from({ length: TOP_RATING + 1 }, (_, rating) => rating);

function RatingInput({ rating }: { rating: number }): ReactNode {
  return (
    <fieldset>
      <legend className="mb-1.5 text-sm font-medium">Your rating</legend>
      <div className="bg-sunken flex gap-1 rounded-xl p-1">
        {RATINGS.map((each) => (
          <label
            key={each}
            className="has-checked:bg-accent has-checked:text-on-accent has-focus-visible:outline-accent relative flex min-h-10 flex-1 items-center justify-center gap-1 rounded-lg text-sm font-medium outline-offset-2 has-focus-visible:outline-2"
          >
            <input
              type="radio"
              name="rating"
              value={each}
              defaultChecked={each === rating}
              className="absolute inset-0 size-full cursor-pointer opacity-0"
            />
            {each || "None"}
            {each > 0 && <Star className="size-3.5" />}
          </label>
        ))}
      </div>
    </fieldset>
  );
}

export function AssessmentInputs(props: { fields: ShownField[]; stored: Assessment }): ReactNode {
  const { fields, stored } = props;
  const { openToApplicants } = useAssessing()!.assessments;
  const say = useSay();
  const own = stored.notes.find(({ isOwn }) => isOwn);
  return (
    <>
      {fields.map((field) => (
        <ValueField
          key={field.key}
          field={field}
          value={valueOf(stored.values, field.key) ?? ""}
          hint={say(
            `Your colleagues${openToApplicants.includes(field.key) ? ", the applicant" : ""} and the match office see this.`,
          )}
        />
      ))}
      <RatingInput rating={own?.rating ?? 0} />
      <TextArea
        name="text"
        label="Your note"
        rows={3}
        maxLength={MOST_NOTE_CHARACTERS}
        defaultValue={own?.text}
        hint="Only your colleagues see your rating and note."
      />
    </>
  );
}

/** What the form has that differs from what is stored, or null. */
export function changeIn(
  form: HTMLFormElement,
  fields: ShownField[],
  stored: Assessment,
): AssessmentChange | null {
  const data = new FormData(form);
  const tidy = (text: unknown): string =>
    String(text ?? "")
      .replace(/\r\n?/g, "\n")
      .trim();
  const own = stored.notes.find(({ isOwn }) => isOwn);
  const values = fields
    .map(({ key }) => [key, tidy(data.get(`values.${key}`))])
    .filter(([key, typed]) => typed !== tidy(valueOf(stored.values, key)));
  const [rating, text] = [Number(data.get("rating")) || null, tidy(data.get("text"))];
  const change = {
    ...(values.length > 0 && { values: Object.fromEntries(values) }),
    ...(rating !== (own?.rating ?? null) && { rating }),
    ...(text !== tidy(own?.text) && { text }),
  };
  return Object.keys(change).length > 0 ? change : null;
}
