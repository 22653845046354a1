"use client";

import { createContext, use, useMemo, type ReactNode } from "react";
import { sayIn, type Say, type Vocabulary } from "@/lib/core/cycles/say";
import type { ListSide } from "@/lib/market/rankings/list-rules";

type Setting = Vocabulary & { side?: ListSide };

const Spoken = createContext<Setting>({
  kind: "residency",
  applicantTies: true,
  programTies: true,
});

/** Each layout of a cycle has one. `side` is whose lists its pages show. */
export function CycleWords(props: Setting & { children: ReactNode }): ReactNode {
  const { kind, applicantTies, programTies, side } = props;
  const setting = useMemo(
    () => ({ kind, applicantTies, programTies, side }),
    [kind, applicantTies, programTies, side],
  );
  return <Spoken value={setting}>{props.children}</Spoken>;
}

/** For client components. Those on the server call `sayIn(cycle)`. */
export function useSay(side?: ListSide): Say {
  const setting = use(Spoken);
  return useMemo(() => sayIn(setting, side ?? setting.side), [setting, side]);
}

/** For a server component that does not have the cycle at hand. Never put users' text in it. */
export function Say({ children }: { children: string }): ReactNode {
  return useSay()(children);
}
