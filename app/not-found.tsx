import { Compass } from "lucide-react";
import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { DeadEnd } from "@/components/ui/dead-end";

export const metadata = { title: "Page not found" };

export default function NotFound(): ReactNode {
  return (
    <DeadEnd
      icon={<Compass />}
      title="Page not found"
      description="The address may be mistyped, or the page may belong to another account."
    >
      <ButtonLink href="/home">Go to your home page</ButtonLink>
    </DeadEnd>
  );
}
