import { CircleCheck, CircleDashed } from "lucide-react";
import type { ReactNode } from "react";
import { Say } from "@/components/cycles/words";
import { Card } from "@/components/ui/card";
import { DescriptionList } from "@/components/ui/description-list";
import { Fold } from "@/components/ui/fold";
import { LocalTime } from "@/components/ui/local-time";
import { Notice } from "@/components/ui/notice";
import type { CycleRecord } from "@/lib/clearing/proofs/cycle-record";
import { mechanisms } from "@/lib/matching/mechanisms";
import { DigestText } from "./digest-text";

interface StageProps {
  title: string;
  about: ReactNode;
  /** Those that are still to come are left out. */
  values: Record<string, ReactNode>;
  /** Said of a stage without any. */
  ifNone?: string;
  children?: ReactNode;
}

function Stage({ title, about, values, ifNone, children }: StageProps): ReactNode {
  const items = Object.entries(values).flatMap(([label, value]) => (value ? { label, value } : []));
  const Icon = items.length > 0 ? CircleCheck : CircleDashed;
  return (
    <li className="flex gap-3">
      <Icon
        className={`mt-0.5 size-5 shrink-0 ${items.length > 0 ? "text-accent" : "text-muted"}`}
      />
      <div className="min-w-0 flex-1 space-y-3">
        <div className="space-y-1">
          <h3 className="font-semibold">
            {title}
            {items.length === 0 && <span className="text-muted font-normal"> ({ifNone})</span>}
          </h3>
          <p className="text-muted max-w-prose text-sm">{about}</p>
        </div>
        {items.length > 0 && (
          <Fold
            label={`Show the ${items.length === 1 ? "code" : "codes"}: ${items.map(({ label }) => label.toLowerCase()).join(", ")}`}
          >
            <DescriptionList items={items} />
          </Fold>
        )}
        {children}
      </div>
    </li>
  );
}

function digest(value: string | null | undefined): ReactNode {
  return value && <DigestText value={value} />;
}

const STEP_NAMES = {
  wave: "A wave",
  seats: "Seats added",
  placement: "An exception: placed by hand",
  release: "An exception: released",
};

function LaterSteps({ steps }: NonNullable<CycleRecord["revealed"]>): ReactNode {
  if (steps.length === 0) return null;
  return (
    <Stage
      title="Each later change is put on the record"
      about="The first result never changes. Every refilling of freed seats (a “wave”), added seat and exception gets a code that covers all before it, so none can be hidden afterwards."
      values={{ "Latest step digest": digest(steps.at(-1)?.digest) }}
    >
      <Fold label={steps.length === 1 ? "Show the step" : `Show all ${steps.length} steps`}>
        {steps.map((step, index) => (
          <p key={step.digest} className="text-sm">
            {index + 1}. {STEP_NAMES[step.kind]}, <LocalTime value={step.at} format="short" />
            <DigestText value={step.digest} />
          </p>
        ))}
      </Fold>
    </Stage>
  );
}

export function RecordCard(props: { record: CycleRecord; advice: string }): ReactNode {
  const { seedCommitment, lotterySource, lotteryValue, closings, revealed, importsOnly } =
    props.record;
  const ifNone = props.record.isAbandoned ? "not in an abandoned cycle" : "still to come";
  const replaced = closings.filter(({ counts }) => !counts);
  return (
    <Card
      title="The cycle's record"
      description={`Each step below leaves a long code, like a fingerprint: it would change if anything behind it did, and gives nothing away. ${props.advice}`}
    >
      <ol className="space-y-6">
        <Stage
          ifNone={ifNone}
          title={`At ${importsOnly ? "the first run" : "opening"}, the lottery is locked`}
          about={`The lottery comes from a secret number. Its code is shown at once, so the number cannot be swapped for a luckier one.${lotterySource ? ` After closing it is mixed with a public value that nobody knew beforehand, from: ${lotterySource}` : ""}`}
          values={{
            "Lottery commitment": digest(seedCommitment),
          }}
        />
        <Stage
          ifNone={ifNone}
          title={`At ${importsOnly ? "each run" : "closing"}, the lists are locked`}
          about={
            <Say>
              One code covers every list, every program's seats and the rules, so none of them can
              be changed unnoticed.
            </Say>
          }
          values={{
            "Closing digest": digest(closings.find(({ counts }) => counts)?.digest),
            "Public value": lotteryValue,
          }}
        >
          {replaced.length > 0 && (
            <Notice tone="warning" title="The lists were locked more than once">
              <p>
                The match office{" "}
                {importsOnly ? "took a run back to make corrections" : "reopened the cycle"}
                {props.record.allowsCouples &&
                  ", or set a joint list aside because no stable result was found"}
                . The lottery stayed the same. These {importsOnly ? "runs" : "closings"} no longer
                count:
              </p>
              {replaced.map(({ at, digest }, index) => (
                <p key={index}>
                  <LocalTime value={at} format="short" />
                  <br />
                  <DigestText value={digest} />
                </p>
              ))}
            </Notice>
          )}
        </Stage>
        <Stage
          ifNone={ifNone}
          title="With the full result, the lottery is revealed"
          about="The secret number is then shown. An auditor who is given the lists can run the match again, and must arrive at the same result."
          values={{
            "Result digest": digest(revealed?.resultDigest),
            "Secret from opening": lotterySource && digest(revealed?.secret),
            "Lottery seed": digest(revealed?.seed),
          }}
        >
          {revealed?.replacement && (
            <Notice tone="warning" title="Another method was used">
              The cycle's own method gave no result with these lists, so the match office used “
              <Say>{mechanisms[revealed.replacement].label}</Say>”, with the same lottery.
            </Notice>
          )}
        </Stage>
        {revealed && <LaterSteps {...revealed} />}
      </ol>
    </Card>
  );
}
