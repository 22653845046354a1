"use client";

import { Fragment, useState, type ReactNode } from "react";
import { ListEditor } from "@/app/(member)/_lists/list-editor";
import { ApplicantList } from "@/components/assessments/applicant-list";
import { AssessingProvider } from "@/components/assessments/assessing";
import type { AssessmentChange, AssessmentReply } from "@/components/assessments/use-assessing";
import type { Noun } from "@/lib/core/cycles/kinds";
import type { Assessments } from "@/lib/market/assessments/assessment";
import type { EditableList } from "@/lib/market/rankings/get-list";
import { getAssessmentAction, saveAssessmentAction } from "./actions";

interface ProgramDeskProps {
  assessments: Assessments;
  list: EditableList;
  noun: Noun;
  /** Where a rule makes the list: that rule, and the order that it gives. */
  rule: ReactNode;
}

/** A program's applicants, with their fields and notes, joined to the server. */
export function ProgramDesk({ assessments, list, noun, rule }: ProgramDeskProps): ReactNode {
  const { programId, fields, isOpen } = assessments;
  // A mark may change the rule's order, which is then asked for again.
  const [marks, setMarks] = useState(0);
  const order = <Fragment key={marks}>{rule}</Fragment>;
  const applicants = <ApplicantList key="applicants" />;
  const hasMarksToGive = isOpen && fields.some(({ fillable }) => fillable);
  const byRule = hasMarksToGive ? [applicants, order] : [order, applicants];

  async function save(applicantCode: string, change: AssessmentChange): Promise<AssessmentReply> {
    const reply = await saveAssessmentAction({ programId, applicantCode, ...change });
    if (rule && change.values) setMarks((count) => count + 1);
    return reply;
  }

  return (
    <AssessingProvider
      key={programId}
      assessments={assessments}
      candidates={list.candidates}
      read={(applicantCode) => getAssessmentAction({ programId, applicantCode })}
      save={save}
    >
      {rule ? byRule : <ListEditor {...list} noun={noun} />}
    </AssessingProvider>
  );
}
