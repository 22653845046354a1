import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";

export function LeftOverFilter({ isOn, label }: { isOn: boolean; label: string }): ReactNode {
  return (
    <ButtonLink variant="secondary" href={isOn ? "?show=all" : "?show=left-over"}>
      {isOn ? "Show all" : label}
    </ButtonLink>
  );
}
