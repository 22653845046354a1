import type { Metadata } from "next";
import type { ReactNode } from "react";
import { NewAccountFields } from "@/app/(auth)/account-fields";
import { SpentLink } from "@/app/(auth)/spent-link";
import type { PageProps } from "@/app/_server/load";
import { ActionForm } from "@/components/ui/action-form";
import { Card } from "@/components/ui/card";
import { PageHeader } from "@/components/ui/page-header";
import { SubmitButton } from "@/components/ui/submit-button";
import { canSetUp } from "@/lib/office/accounts/administrators/first-administrator-link";
import { setUp } from "./actions";

export const metadata: Metadata = { title: "Set up" };

export default async function SetupPage({ params }: PageProps<"token">): Promise<ReactNode> {
  const { token } = await params;
  if (!(await canSetUp(token))) {
    return <SpentLink advice="Until there is an administrator, each start prints a new one." />;
  }
  return (
    <>
      <PageHeader
        title="Welcome to Tiermatch"
        description="Create the first administrator’s account. You can invite colleagues afterwards."
      />
      <Card>
        <ActionForm action={setUp} values={{ token }}>
          <NewAccountFields />
          <SubmitButton className="w-full">Create account</SubmitButton>
        </ActionForm>
      </Card>
    </>
  );
}
