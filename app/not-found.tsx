import { Compass } from "lucide-react";
import { PHASE_PRODUCTION_BUILD } from "next/constants";
import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { DeadEnd } from "@/components/ui/dead-end";
import { readOrganisation } from "@/lib/core/organisation/read-organisation";

export const metadata = { title: "Page not found" };

export default async function NotFound(): Promise<ReactNode> {
  // The build renders this once, inside Next.js's own error page, where there is no database.
  const isBuilding = process.env.NEXT_PHASE === PHASE_PRODUCTION_BUILD;
  return (
    <DeadEnd
      organisation={isBuilding ? undefined : await readOrganisation()}
      icon={<Compass />}
      title="Page not found"
      description="The address may be mistyped, or the page may belong to another account."
    >
      <ButtonLink href="/home">Go to your home page</ButtonLink>
    </DeadEnd>
  );
}
