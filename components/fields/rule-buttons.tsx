import { Plus, X } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";

export function Add({ children, onClick }: { children: string; onClick: () => void }): ReactNode {
  return (
    <Button variant="secondary" size="sm" onClick={onClick}>
      <Plus />
      {children}
    </Button>
  );
}

export function Remove({ name, onClick }: { name: string; onClick: () => void }): ReactNode {
  return (
    <Button variant="quiet" size="icon" aria-label={`Remove ${name}`} onClick={onClick}>
      <X />
    </Button>
  );
}
