"use client";

import { useSelectedLayoutSegment } from "next/navigation";
import type { ReactNode } from "react";

/** A layout on the server does not know which of its pages is shown. */
export function ByTab(props: { overview: ReactNode; elsewhere: ReactNode }): ReactNode {
  return useSelectedLayoutSegment() === null ? props.overview : props.elsewhere;
}
