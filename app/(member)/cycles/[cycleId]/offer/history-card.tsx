import type { ReactNode } from "react";
import { DigestText } from "@/components/proofs/digest-text";
import { Card } from "@/components/ui/card";
import { LocalTime } from "@/components/ui/local-time";
import type { OwnEvent } from "@/lib/outcome/results/get-own-history";

const SOURCES = {
  applicant: "",
  office: " The match office entered this for you.",
  silence: " The deadline had passed, and this is what silence meant.",
};

function inWords({ kind, program, given }: OwnEvent): string {
  if (given) {
    const answers = {
      accept: `You accepted ${program}.`,
      wait: program ? `You kept ${program}.` : "You stayed on the waiting lists.",
      decline: program ? `You declined ${program}.` : "You left the waiting lists.",
    };
    return answers[given.answer] + SOURCES[given.source];
  }
  if (kind === "wave") return `A seat came free for you at ${program}.`;
  if (kind === "placement") return `As an exception, the match office placed you at ${program}.`;
  if (kind === "release") return `As an exception, the match office released you from ${program}.`;
  return program
    ? `The match placed you at ${program}.`
    : "This round’s match had no place for you.";
}

export function HistoryCard({ history }: { history: OwnEvent[] }): ReactNode {
  return (
    <Card title="Your history">
      <ol className="divide-y text-sm">
        {history.toReversed().map((event, index) => (
          <li key={index} className="space-y-0.5 py-3 first:pt-0 last:pb-0">
            <p className="text-muted text-xs">
              <LocalTime value={event.at} format="short" />
            </p>
            <p>{inWords(event)}</p>
            {event.reason && <p className="text-muted">“{event.reason}”</p>}
            {event.given && (
              <>
                <p className="text-muted pt-1 text-xs">
                  Receipt, to keep and to check under Verify
                </p>
                <DigestText value={event.given.receipt} />
              </>
            )}
          </li>
        ))}
      </ol>
    </Card>
  );
}
