import { ChevronLeft, ChevronRight } from "lucide-react";
import { useEffect, useEffectEvent, useRef, useState, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Dialog, DialogActions } from "@/components/ui/dialog";
import { formatNumber } from "@/components/ui/format";
import { Notice } from "@/components/ui/notice";
import { Skeleton } from "@/components/ui/skeleton";
import type { Assessment } from "@/lib/market/assessments/assessment";
import { AssessmentInputs, changeIn } from "./assessment-form";
import { KnownValues, Notes } from "./known-facts";
import {
  useAssessing,
  type AssessmentChange,
  type AssessmentReply,
  type Visit,
} from "./use-assessing";

const NO_ANSWER: AssessmentReply = {
  status: "refused",
  error: "The server did not answer. Check your connection and try again.",
};

/** One applicant at a time. However it is left, what was typed is saved first. */
export function DetailsDialog({ visit: { ids, at } }: { visit: Visit }): ReactNode {
  const { assessments, candidates, valuesFor, learn, read, save, setVisit } = useAssessing()!;
  const id = ids[at];
  const candidate = candidates.find((each) => each.id === id);
  const form = useRef<HTMLFormElement>(null);
  const [loaded, setLoaded] = useState<Assessment & { id: string }>();
  const [fault, setFault] = useState<{ id: string; error: string }>();
  const [attempt, setAttempt] = useState(0);
  const [isSaving, setIsSaving] = useState(false);
  const stored = loaded?.id === id ? loaded : undefined;
  const error = fault?.id === id ? fault.error : undefined;
  const { isOpen, fields } = assessments;
  const fillable = fields.filter((field) => isOpen && field.fillable);

  const fetchDetails = useEffectEvent(() => read(id).catch(() => NO_ANSWER));
  const receive = useEffectEvent((reply: AssessmentReply) => {
    if (reply.status !== "ok") return setFault({ id, error: reply.error });
    setFault(undefined);
    setLoaded({ ...reply, id });
    learn(id, reply.values);
  });
  useEffect(() => {
    let isCurrent = true;
    void fetchDetails().then((reply) => isCurrent && receive(reply));
    return () => void (isCurrent = false);
  }, [id, attempt]);

  function unsaved(): AssessmentChange | null {
    return form.current && stored ? changeIn(form.current, fillable, stored) : null;
  }

  const holdPage = useEffectEvent((event: Event) => unsaved() && event.preventDefault());
  useEffect(() => {
    addEventListener("beforeunload", holdPage);
    return () => removeEventListener("beforeunload", holdPage);
  }, []);

  /** Past either end, the dialog closes. */
  async function goTo(next: number): Promise<void> {
    if (isSaving) return;
    const change = unsaved();
    if (change) {
      setIsSaving(true);
      const reply = await save(id, change).catch(() => NO_ANSWER);
      setIsSaving(false);
      if (reply.status !== "ok") return setFault({ id, error: reply.error });
      learn(id, reply.values);
    }
    setLoaded(undefined);
    setVisit(next in ids ? { ids, at: next } : null);
  }

  const step = (to: number, label: string, icon: ReactNode): ReactNode => (
    <Button
      variant="secondary"
      size="icon"
      aria-label={label}
      aria-disabled={!(to in ids)}
      onClick={() => to in ids && goTo(to)}
    >
      {icon}
    </Button>
  );

  return (
    <Dialog open onOpenChange={() => goTo(-1)} title={candidate?.name ?? id}>
      <div className="text-muted -mt-2 flex items-center gap-2 text-sm">
        <p className="min-w-0 flex-1">{candidate?.detail}</p>
        <p aria-live="polite" className="shrink-0">
          <span className="sr-only">{candidate?.name}, </span>
          {formatNumber(at + 1)} of {formatNumber(ids.length)}
        </p>
        {step(at - 1, "Previous", <ChevronLeft />)}
        {step(at + 1, "Next", <ChevronRight />)}
      </div>
      <KnownValues
        fields={fields.filter((field) => !fillable.includes(field))}
        values={valuesFor(id)}
      />
      {!stored && !error && <Skeleton className={isOpen ? "h-72" : "h-12"} />}
      {stored && <Notes notes={stored.notes.filter(({ isOwn }) => !isOwn || !isOpen)} />}
      {stored && !isOpen && stored.notes.length === 0 && (
        <p className="text-muted text-sm">There are no notes or ratings.</p>
      )}
      {stored && isOpen && (
        <form
          ref={form}
          onSubmit={(event) => {
            event.preventDefault();
            void goTo(at + 1);
          }}
          className="flex flex-col gap-4"
        >
          <AssessmentInputs fields={fillable} stored={stored} />
          {error && (
            <Notice
              tone="danger"
              role="alert"
              title="Not saved"
              actions={
                <Button variant="secondary" size="sm" onClick={() => setVisit(null)}>
                  Discard changes
                </Button>
              }
            >
              {error}
            </Notice>
          )}
          <DialogActions>
            {at + 1 in ids && (
              <Button variant="secondary" aria-disabled={isSaving} onClick={() => goTo(-1)}>
                Save and close
              </Button>
            )}
            <Button type="submit" aria-disabled={isSaving}>
              Save and {at + 1 in ids ? "next" : "close"}
            </Button>
          </DialogActions>
        </form>
      )}
      {!stored && error && (
        <Notice
          tone="danger"
          role="alert"
          actions={
            <Button variant="secondary" size="sm" onClick={() => setAttempt(attempt + 1)}>
              Try again
            </Button>
          }
        >
          {error}
        </Notice>
      )}
    </Dialog>
  );
}
