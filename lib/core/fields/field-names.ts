import type { FieldDefinition } from "./field-definition";

export const TYPES: Record<FieldDefinition["type"], string> = {
  number: "Number",
  yesNo: "Yes or no",
  choice: "Choice",
  text: "Text",
  link: "Link",
};

export const SUBJECTS: Record<FieldDefinition["subject"], string> = {
  applicant: "Each applicant",
  application: "Each application",
};

export const FILLERS: Record<FieldDefinition["filledBy"], string> = {
  office: "The office",
  applicant: "The applicant",
  program: "The program",
};
