import type { ReactNode } from "react";
import { SelectField } from "@/components/ui/select-field";
import type { SeatRow } from "@/lib/office/desk/list-seats";

export function TraitField({
  traits,
  label,
}: Pick<SeatRow, "traits"> & { label: string }): ReactNode {
  if (traits.length === 0) return null;
  const labels = new Map(traits.map((trait) => [trait.name, `Reserved: ${trait.label}`]));
  const options = [...labels].map(([value, text]) => ({ value, label: text }));
  return (
    <SelectField
      name="trait"
      label={label}
      options={[{ value: "", label: "Open to all" }, ...options]}
    />
  );
}
