"use client";

import { useState, type ReactNode } from "react";
import { RadioCards } from "@/components/ui/radio-cards";
import { TextField } from "@/components/ui/text-field";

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

export function PlaceFields(): ReactNode {
  const [role, setRole] = useState("applicant");
  return (
    <>
      <RadioCards
        name="role"
        label="I am"
        options={ROLES}
        defaultValue="applicant"
        onChange={setRole}
      />
      {role === "director" && (
        <TextField
          name="institutionName"
          label="Institution"
          autoComplete="organization"
          required
        />
      )}
    </>
  );
}
