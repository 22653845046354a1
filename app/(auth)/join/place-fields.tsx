"use client";

import { useState, type ReactNode } from "react";
import { RadioCards } from "@/components/ui/radio-cards";
import { TextField } from "@/components/ui/text-field";
import { sayIn, type Vocabulary } from "@/lib/core/cycles/say";

const ROLES = [
  {
    value: "applicant",
    label: "An applicant",
    description: "I will apply to programs and rank them.",
  },
  {
    value: "director",
    label: "The director of an institution",
    description: "I will offer places. If your institution is already here, ask it to invite you.",
  },
];

/** Here the institution is a person. */
const PROJECT_ROLES = [
  ROLES[0],
  {
    value: "director",
    label: "A supervisor",
    description: "I will offer projects. If you are already listed, ask the office to invite you.",
  },
];

export function PlaceFields({ cycle }: { cycle: Vocabulary }): ReactNode {
  const say = sayIn(cycle);
  const [role, setRole] = useState("applicant");
  return (
    <>
      <RadioCards
        name="role"
        label="I am"
        options={(cycle.kind === "projects" ? PROJECT_ROLES : ROLES).map(
          ({ value, label, description }) => ({
            value,
            label: say(label),
            description: say(description),
          }),
        )}
        defaultValue="applicant"
        onChange={setRole}
      />
      {role === "director" && (
        <TextField
          name="institutionName"
          label={say("Institution")}
          autoComplete="organization"
          required
        />
      )}
    </>
  );
}
