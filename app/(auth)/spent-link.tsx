import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { PageHeader } from "@/components/ui/page-header";

export function SpentLink({
  advice,
  children,
}: {
  advice: string;
  children?: ReactNode;
}): ReactNode {
  return (
    <>
      <PageHeader
        title="This link no longer works"
        description={`It has expired or has already been used. ${advice}`}
      />
      <div className="flex flex-wrap gap-2">
        {children}
        <ButtonLink href="/sign-in" variant={children ? "secondary" : "primary"}>
          Sign in
        </ButtonLink>
      </div>
    </>
  );
}
