"use client";

import type { ReactNode } from "react";
import { DetailsDialog } from "./details-dialog";
import { AssessingContext, useAssessingState, type AssessingProps } from "./use-assessing";

/** Gives the editor or the plain list inside it fields, notes and ratings. */
export function AssessingProvider({
  children,
  ...props
}: AssessingProps & { children: ReactNode }): ReactNode {
  const assessing = useAssessingState(props);
  return (
    <AssessingContext value={assessing}>
      {children}
      {assessing.visit && <DetailsDialog visit={assessing.visit} />}
    </AssessingContext>
  );
}
