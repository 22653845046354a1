"use client";

import { Plus, X } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useSay } from "@/components/cycles/words";
import { Button } from "@/components/ui/button";
import { RadioCards } from "@/components/ui/radio-cards";
import { SelectField } from "@/components/ui/select-field";
import { TextField } from "@/components/ui/text-field";
import { ORDERS, UNFILLED } from "@/lib/core/seats/describe-seats";
import { traitFor, type ReserveRule, type Trait } from "@/lib/core/seats/reserves";
import { reserveOrders, unfilledRules } from "@/lib/matching/market";

interface Row {
  trait: string;
  amount: string;
  unit: string;
}

const UNITS = [
  { value: "percent", label: "% of seats" },
  { value: "seats", label: "seats" },
];

function QuotaRow(props: {
  row: Row;
  at: number;
  traits: readonly Trait[];
  onChange: (row: Row | null) => void;
}): ReactNode {
  const { row, at, traits, onChange } = props;
  return (
    <div className="bg-sunken/60 grid grid-cols-[1fr_1.4fr_auto] items-end gap-2 rounded-xl border p-3">
      <SelectField
        className="col-span-full"
        name={`reserves.quotas.${at}.field`}
        label="Reserved for"
        options={traits.map(({ name, label }) => ({ value: name, label }))}
        value={row.trait}
        onChange={(event) => onChange({ ...row, trait: event.target.value })}
      />
      <TextField
        name={`reserves.quotas.${at}.${row.unit}`}
        label="How many"
        type="number"
        min={0}
        max={row.unit === "percent" ? 100 : undefined}
        step={row.unit === "percent" ? 0.0001 : 1}
        required
        value={row.amount}
        onChange={(event) => onChange({ ...row, amount: event.target.value })}
      />
      <SelectField
        name={`unit.${at}`}
        label="Counted in"
        options={UNITS}
        value={row.unit}
        onChange={(event) => onChange({ ...row, unit: event.target.value })}
      />
      <Button variant="quiet" aria-label={`Remove quota ${at + 1}`} onClick={() => onChange(null)}>
        <X />
      </Button>
    </div>
  );
}

/** Sends its rule as JSON under the name `reserves`. */
export function ReserveFields(props: { saved: ReserveRule; traits: readonly Trait[] }): ReactNode {
  const { saved, traits } = props;
  const say = useSay();
  const [order, setOrder] = useState<string | undefined>(saved.order);
  const [unfilled, setUnfilled] = useState<string>(saved.unfilled);
  const [rows, setRows] = useState<Row[]>(
    saved.quotas.map((quota) => ({
      trait: traitFor(quota, traits)?.name ?? "",
      amount: String(quota.seats ?? quota.percent),
      unit: quota.seats === undefined ? "percent" : "seats",
    })),
  );
  const quotas = rows.map(({ trait, amount, unit }) => {
    const { field = "", value } = traits.find(({ name }) => name === trait) ?? {};
    return { field, value, [unit]: Number(amount) };
  });
  const unused = traits.find(({ name }) => !rows.some(({ trait }) => trait === name));
  const rule = rows.length > 0 ? { quotas, order, unfilled } : { quotas };
  return (
    <>
      <input type="hidden" name="reserves" value={JSON.stringify(rule)} />
      {rows.map((row, at) => (
        <QuotaRow
          key={at}
          {...{ row, at, traits }}
          onChange={(next) => setRows(next ? rows.with(at, next) : rows.toSpliced(at, 1))}
        />
      ))}
      {traits.length === 0 && (
        <p className="text-muted text-sm">
          {say(
            "To reserve seats, first add a yes or no field, or a choice, that applicants see. Fields are under Selection.",
          )}
        </p>
      )}
      {unused && (
        <Button
          variant="secondary"
          size="sm"
          className="w-fit"
          onClick={() => setRows([...rows, { trait: unused.name, amount: "", unit: "percent" }])}
        >
          <Plus />
          {rows.length > 0 ? "Add another quota" : "Reserve seats"}
        </Button>
      )}
      {rows.length > 0 && (
        <>
          <RadioCards
            name="reserves.order"
            label="Which seats are filled first"
            hint="This decides how much the quota does. Compare shows both on your lists."
            required
            defaultValue={order}
            onChange={setOrder}
            options={reserveOrders.map((value) => ({
              value,
              label: ORDERS[value].label,
              description: ORDERS[value].explanation,
            }))}
          />
          <SelectField
            name="reserves.unfilled"
            label="Reserved seats that are left"
            options={unfilledRules.map((value) => ({ value, label: UNFILLED[value].label }))}
            value={unfilled}
            onChange={(event) => setUnfilled(event.target.value)}
          />
        </>
      )}
    </>
  );
}
