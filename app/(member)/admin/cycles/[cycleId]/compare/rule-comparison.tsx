import type { ReactNode } from "react";
import { BarChart } from "@/components/charts/bar-chart";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { DataTable, type Column } from "@/components/ui/data-table";
import { formatNumber } from "@/components/ui/format";
import type { ComparisonView } from "@/lib/clearing/comparisons/get-comparison";
import type { Say } from "@/lib/core/cycles/say";
import { describeQuotas, LAST_TIES, ORDERS } from "@/lib/core/seats/describe-seats";
import type { Trait } from "@/lib/core/seats/reserves";
import type { SeatRules } from "@/lib/core/seats/seat-rules";
import type { RuleFigures, RuleRow, RuleVariant } from "@/lib/matching/comparison/rule-variants";
import { AdoptDialog } from "./adopt-dialog";
import { toOneDecimal } from "./comparison-table";

const VARIANTS = {
  "no-reserves": { label: "No reserved seats", explanation: "Every seat is open to all." },
  ...ORDERS,
  ...LAST_TIES,
};

interface Props {
  comparison: ComparisonView;
  traits: Trait[];
  /** For programs without rules of their own. */
  defaults: Omit<SeatRules, "minimum">;
  /** If none has, using the default again would change nothing. */
  hasOwnRules: boolean;
  say: Say;
  /** The cycle's id, while it is a draft. */
  draftId?: string;
}

function figure(header: string, read: (row: RuleRow) => number): Column<RuleRow> {
  return { header, align: "right", cell: (row) => toOneDecimal(read(row)) };
}

function columnsFor(group: (row: RuleRow) => RuleFigures, say: Say): Column<RuleRow>[] {
  return [
    { header: "Rule", cell: ({ variant }) => VARIANTS[variant].label },
    figure("Placed", (row) => group(row).placed),
    figure(
      say.hasTiers ? "In their top tier" : "Got their first choice",
      (row) => group(row).inFirstTier,
    ),
    figure("Better off", (row) => group(row).better),
    figure("Worse off", (row) => group(row).worse),
  ];
}

function ByGroup({ comparison: { ruleRows }, traits, say }: Props): ReactNode {
  const groups = ruleRows[0].byTrait.map(({ trait, applicants }, at) => ({
    label:
      trait === null
        ? "Everyone else"
        : (traits.find(({ name }) => name === trait)?.label ?? trait),
    applicants,
    of: (row: RuleRow): RuleFigures => row.byTrait[at],
  }));
  if (groups.length === 0) return null;
  return (
    <>
      <Card title="Share placed, by group">
        <BarChart
          title="Percentage of each group that is placed"
          categoryLabel="Group"
          series={ruleRows.map(({ variant }) => ({ name: `${VARIANTS[variant].label} (%)` }))}
          rows={groups.map(({ label, applicants, of }) => ({
            label,
            values: ruleRows.map((row) => toOneDecimal((100 * of(row).placed) / (applicants || 1))),
          }))}
        />
      </Card>
      {groups.map(({ label, applicants, of }) => (
        <section key={label} className="space-y-2">
          <h3 className="font-medium">
            <bdi>{label}</bdi>{" "}
            <span className="text-muted font-normal">({formatNumber(applicants)})</span>
          </h3>
          <DataTable caption={label} rows={ruleRows} columns={columnsFor(of, say)} />
        </section>
      ))}
    </>
  );
}

function defaultVariant({ comparison, defaults, traits }: Props): RuleVariant | undefined {
  const { reserves, lastTie } = defaults;
  if (comparison.question === "ties") return lastTie;
  if (reserves.quotas.length === 0) return "no-reserves";
  const [tried, set] = [comparison.proposal ?? reserves, reserves].map((rule) =>
    describeQuotas(rule, traits).join(),
  );
  return tried === set ? reserves.order : undefined;
}

export function RuleComparison(props: Props): ReactNode {
  const { comparison, traits, say, draftId } = props;
  const { id, question, proposal, ruleRows } = comparison;
  const quota = proposal && describeQuotas(proposal, traits).join(", ");
  const columns: Column<RuleRow>[] = [
    {
      header: "Rule",
      cell: ({ variant }) => (
        <div className="max-w-sm">
          {VARIANTS[variant].label}{" "}
          {variant === defaultVariant(props) && <Badge tone="accent">The cycle’s default</Badge>}
          <p className="text-muted mt-0.5 text-xs font-normal">{VARIANTS[variant].explanation}</p>
        </div>
      ),
    },
    ...columnsFor((row) => row.everyone, say).slice(1),
    figure("Empty seats", (row) => row.emptySeats),
    ...(question === "ties" ? [figure("Placed beyond the seats", (row) => row.overCapacity)] : []),
  ];
  if (draftId) {
    columns.push({
      header: "Use",
      hideHeader: true,
      cell: ({ variant }) =>
        (props.hasOwnRules || variant !== defaultVariant(props)) && (
          <AdoptDialog
            cycleId={draftId}
            comparisonId={id}
            tried={variant}
            label={VARIANTS[variant].label}
            description={[
              quota && variant !== "no-reserves" && `This reserves ${quota}.`,
              VARIANTS[variant].explanation,
              say(
                question === "ties"
                  ? "It replaces any program's own rule on ties."
                  : "Programs with quotas of their own follow this choice too.",
              ),
              variant === "reject" && say("Applicants may then not use ties."),
            ]
              .filter(Boolean)
              .join(" ")}
          />
        ),
    });
  }
  return (
    <>
      <section className="space-y-2">
        <h3 className="heading text-xl">
          {question === "ties" ? "A tie at the last seat" : `Reserving ${quota ?? "seats"}`}
        </h3>
        <p className="text-muted text-sm">
          Better and worse off are against “{VARIANTS[ruleRows[0].variant].label}”, in the same
          draw.
          {question === "ties" &&
            say(
              " Programs with reserved seats or a shared limit keep the lottery. Rejecting all is tried only where applicants' lists have no ties.",
            )}
        </p>
        <DataTable caption="Rules side by side" rows={ruleRows} columns={columns} />
      </section>
      <ByGroup {...props} />
    </>
  );
}
