"use client";

import { CloudAlert } from "lucide-react";
import type { ReactNode } from "react";
import { Button, ButtonLink } from "@/components/ui/button";
import { DeadEnd } from "@/components/ui/dead-end";

export default function ErrorPage({ error }: { error: Error & { digest?: string } }): ReactNode {
  const reference = error.digest ? ` and quote the reference ${error.digest}` : "";
  return (
    <DeadEnd
      icon={<CloudAlert />}
      title="This page could not be loaded"
      description={`What you had saved is safe. If it keeps happening, tell the match office${reference}.`}
    >
      <Button onClick={() => location.reload()}>Try again</Button>
      <ButtonLink href="/home" variant="secondary">
        Go to your home page
      </ButtonLink>
    </DeadEnd>
  );
}
