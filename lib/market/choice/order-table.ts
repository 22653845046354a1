// The browser imports this file, since columns cannot travel from the server.

import type { ShownField } from "@/lib/core/fields/field-access";
import { optionsOf } from "@/lib/core/fields/field-definition";
import { valueOf, type FieldValues } from "@/lib/core/fields/field-values";
import { choiceColumn, numberColumn } from "@/lib/platform/tables/columns";
import type { TableColumn } from "@/lib/platform/tables/table";

export interface OrderRow {
  code: string;
  name: string;
  /** Shared by those who tie, and `null` for those who are not eligible. */
  position: number | null;
  isTied: boolean;
  score: string | null;
  values: FieldValues;
}

export interface OrderShape {
  /** Those that the rule reads. */
  fields: ShownField[];
  /** Its score is more than one field as it stands. */
  hasTotal: boolean;
}

const ELIGIBLE = { yes: "Yes", no: "No" };

export function orderColumns({ fields, hasTotal }: OrderShape): TableColumn<OrderRow>[] {
  return [
    { key: "name", header: "Name", value: (row) => row.name },
    { key: "id", header: "Id", value: (row) => row.code, under: "name" },
    numberColumn("position", "Position"),
    {
      ...choiceColumn<OrderRow>("eligible", "Eligible", ELIGIBLE, (row) =>
        row.position ? "yes" : "no",
      ),
      shown: "on-request",
    },
    ...(hasTotal ? [{ ...numberColumn("score", "Total"), ifEmpty: "None", mayBeEmpty: true }] : []),
    ...fields.map((field): TableColumn<OrderRow> => {
      const options = optionsOf(field).map((value) => ({ value, label: value }));
      return {
        key: `field:${field.key}`,
        header: field.label,
        value: ({ values }) => valueOf(values, field.key),
        ifEmpty: "Not given",
        mayBeEmpty: true,
        ...(field.type === "number" && { type: "number" }),
        ...(options.length > 0 && { options }),
      };
    }),
  ];
}
