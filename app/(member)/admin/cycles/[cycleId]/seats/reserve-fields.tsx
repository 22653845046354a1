"use client";

import { Plus, X } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useSay } from "@/components/cycles/words";
import { BlockedButton } from "@/components/ui/blocked-button";
import { Button } from "@/components/ui/button";
import { RadioCards } from "@/components/ui/radio-cards";
import { SelectField } from "@/components/ui/select-field";
import { TextField } from "@/components/ui/text-field";
import { NO_TRAITS, ORDERS, UNFILLED } from "@/lib/core/seats/describe-seats";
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
  capacity?: number;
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
        max={row.unit === "percent" ? 100 : props.capacity}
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
export function ReserveFields(props: {
  saved: ReserveRule;
  traits: readonly Trait[];
  /** Why no quota can be added. */
  bar?: string;
  /** The most that a quota can have, in a program's own form. */
  capacity?: number;
  onCount: (quotas: number) => void;
}): ReactNode {
  const { saved, traits, capacity } = props;
  const say = useSay();
  const [order, setOrder] = useState<string | undefined>(saved.order);
  const [unfilled, setUnfilled] = useState<string>(saved.unfilled);
  const [rows, storeRows] = useState<Row[]>(
    saved.quotas.map((quota) => ({
      trait: traitFor(quota, traits)?.name ?? "",
      amount: String(quota.seats ?? quota.percent),
      unit: quota.seats === undefined ? "percent" : "seats",
    })),
  );
  function setRows(next: Row[]): void {
    storeRows(next);
    props.onCount(next.length);
  }
  const bar = props.bar ?? (traits.length === 0 ? say(NO_TRAITS) : undefined);
  const quotas = rows.map(({ trait, amount, unit }) => {
    const { field = "", value } = traits.find(({ name }) => name === trait) ?? {};
    return { field, value, [unit]: Number(amount) };
  });
  const isTaken = (name: string): boolean => rows.some(({ trait }) => trait === name);
  const unused = traits.find(({ name }) => !isTaken(name));
  const rule = rows.length > 0 ? { quotas, order, unfilled } : { quotas };
  return (
    <>
      <input type="hidden" name="reserves" value={JSON.stringify(rule)} />
      {rows.map((row, at) => (
        <QuotaRow
          key={at}
          {...{ row, at, capacity }}
          traits={traits.filter(({ name }) => name === row.trait || !isTaken(name))}
          onChange={(next) => setRows(next ? rows.with(at, next) : rows.toSpliced(at, 1))}
        />
      ))}
      {bar && rows.length === 0 && (
        <BlockedButton size="sm" reason={bar}>
          <Plus />
          Reserve seats
        </BlockedButton>
      )}
      {!bar && unused && (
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
