import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/load";
import { returnPath, signInPath } from "@/app/_server/return-path";
import { PageHeader } from "@/components/ui/page-header";
import { LinkRequest } from "./link-request";

export const metadata: Metadata = { title: "Sign in with a link" };

export default async function LinkRequestPage({ searchParams }: PageProps): Promise<ReactNode> {
  const next = returnPath((await searchParams).next);
  return (
    <>
      <PageHeader
        title="Sign in with a link"
        description="You need no password. Give your address, and follow the link that you get."
        back={{ href: signInPath(next), label: "Other ways to sign in" }}
      />
      <LinkRequest next={next} />
    </>
  );
}
