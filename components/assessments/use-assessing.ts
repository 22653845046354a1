import { createContext, use, useMemo, useState } from "react";
import type { ShownField } from "@/lib/core/fields/field-access";
import type { FieldValues } from "@/lib/core/fields/field-values";
import {
  NOTE_FIELDS,
  type Assessment,
  type Assessments,
} from "@/lib/market/assessments/assessment";
import type { Candidate } from "@/lib/market/rankings/list-state";
import { passesAll, PLAIN_VIEW, sortByField, type View } from "./view";

export type AssessmentReply = Assessment | { status: "refused"; error: string };

export interface AssessmentChange {
  values?: Record<string, string>;
  rating?: number | null;
  text?: string;
}

export interface AssessingProps {
  assessments: Assessments;
  candidates: Candidate[];
  read: (code: string) => Promise<AssessmentReply>;
  save: (code: string, change: AssessmentChange) => Promise<AssessmentReply>;
}

/** The applicant whose details are open, among those in view at the time. */
export interface Visit {
  ids: string[];
  at: number;
}

/** What a program's staff see besides names, in the editor or without one. */
export interface Assessing extends AssessingProps {
  /** The cycle's fields, and then the summaries of notes. */
  columns: ShownField[];
  valuesFor: (id: string) => FieldValues;
  learn: (id: string, values: FieldValues) => void;
  view: View;
  setView: (view: View) => void;
  /** Everyone, in the order of the view. */
  sorted: Candidate[];
  /** Null without a filter. */
  passing: Set<string> | null;
  visit: Visit | null;
  setVisit: (visit: Visit | null) => void;
}

export const AssessingContext = createContext<Assessing | null>(null);

/** Null in an applicant's editor. */
export function useAssessing(): Assessing | null {
  return use(AssessingContext);
}

const NOTHING: FieldValues = {};

export function useAssessingState(props: AssessingProps): Assessing {
  const { assessments, candidates } = props;
  const [view, setView] = useState(PLAIN_VIEW);
  const [visit, setVisit] = useState<Visit | null>(null);
  // Newer than the page, until the page is loaded again.
  const [learnt, setLearnt] = useState({ since: assessments, values: assessments.values });
  const values = learnt.since === assessments ? learnt.values : assessments.values;

  function learn(id: string, fresh: FieldValues): void {
    setLearnt((last) => {
      const known = last.since === assessments ? last.values : assessments.values;
      return { since: assessments, values: new Map(known).set(id, fresh) };
    });
  }

  const seen = useMemo(() => {
    const columns = [...assessments.fields, ...NOTE_FIELDS];
    const valuesFor = (id: string): FieldValues => values.get(id) ?? NOTHING;
    const { sort, filters } = view;
    const field = columns.find(({ key }) => key === sort?.field);
    const sorted =
      sort && field
        ? sortByField(candidates, ({ id }) => valuesFor(id), field, sort.descending)
        : candidates;
    const passes = passesAll(filters);
    const passing =
      filters.length === 0
        ? null
        : new Set(candidates.map(({ id }) => id).filter((id) => passes(valuesFor(id))));
    return { columns, valuesFor, sorted, passing };
  }, [assessments.fields, candidates, values, view]);

  return { ...props, ...seen, learn, view, setView, visit, setVisit };
}
