import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { Page } from "@/components/ui/page";
import { PageHeader } from "@/components/ui/page-header";
import { readOrganisation } from "@/lib/core/organisation/read-organisation";

export const metadata: Metadata = { title: "Contact the match office" };

export default async function ContactPage(): Promise<ReactNode> {
  const { name, email, address } = await readOrganisation();
  return (
    <Page width="narrow" className="sm:pt-16">
      <PageHeader
        title="Contact the match office"
        description="Say which cycle you mean, and give your id if you have one. Never send your password or a sign-in link."
      />
      <Card title={name && <bdi>{name}</bdi>}>
        {email && (
          <a className="link w-fit max-w-full text-lg" href={`mailto:${email}`}>
            {email}
          </a>
        )}
        {address && (
          <p dir="auto" className="whitespace-pre-line">
            {address}
          </p>
        )}
        {!email && !address && (
          <p>
            The office has not given an address here yet. Ask whoever told you about this match, or
            sent you your invitation.
          </p>
        )}
      </Card>
    </Page>
  );
}
