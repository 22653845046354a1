import Link from "next/link";
import type { ReactNode } from "react";
import { requireActor } from "@/app/_server/session";
import { Notice } from "@/components/ui/notice";
import { INSTALLATION, may } from "@/lib/core/authorise";
import { contactLine } from "@/lib/core/organisation/organisation";
import { readOrganisation } from "@/lib/core/organisation/read-organisation";

/** For just before people are sent to pages and letters that tell them to contact the office. */
export async function NoContactNotice(): Promise<ReactNode> {
  if (contactLine(await readOrganisation())) return null;
  return (
    <Notice tone="warning" title="No contact address is set">
      <p>
        Pages and letters tell people to contact you, but cannot say how.{" "}
        {may(await requireActor(), "change", INSTALLATION) ? (
          <Link href="/admin/organisation" className="link">
            Add the office’s address
          </Link>
        ) : (
          "An administrator with full access can add one."
        )}
      </p>
    </Notice>
  );
}
