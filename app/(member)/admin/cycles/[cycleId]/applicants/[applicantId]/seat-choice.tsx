"use client";

import { useState, type ReactNode } from "react";
import { useSay } from "@/components/cycles/words";
import { RadioCards } from "@/components/ui/radio-cards";
import { SelectField } from "@/components/ui/select-field";
import { TextField } from "@/components/ui/text-field";

const LONGEST_MENU = 500;

/** The program, and then the kinds of seat that it has to give. */
export function SeatChoice(props: {
  programs: { value: string; label: string; isFull: boolean }[];
  /** Why no program has a free seat. */
  whyNoneFree: string | false;
}): ReactNode {
  const { programs } = props;
  const say = useSay();
  const [code, setCode] = useState("");
  const isFull = programs.some((program) => program.value === code && program.isFull);
  const whyNot = props.whyNoneFree || (isFull && say("This program has none."));
  const field = {
    name: "programCode",
    required: true,
    onChange: ({ target }: { target: { value: string } }) => setCode(target.value.trim()),
  };
  return (
    <>
      {programs.length > LONGEST_MENU ? (
        <TextField {...field} label={say("Program’s id")} autoComplete="off" />
      ) : (
        <SelectField
          {...field}
          label={say("Program")}
          options={[
            { value: "", label: "Choose one" },
            ...programs.map(({ value, label }) => ({ value, label })),
          ]}
        />
      )}
      <RadioCards
        // Drops a choice of seat that the next program cannot honour.
        key={String(isFull)}
        name="seat"
        label="Seat"
        required
        options={[
          {
            value: "free",
            label: "A free seat",
            description: whyNot || "Ahead of anyone who waits for it.",
            disabled: Boolean(whyNot),
          },
          {
            value: "extra",
            label: "An extra seat",
            description: "Beyond every limit, and for them alone.",
          },
        ]}
      />
    </>
  );
}
