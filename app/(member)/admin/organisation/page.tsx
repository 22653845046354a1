import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load } from "@/app/_server/load";
import { ActionForm } from "@/components/ui/action-form";
import { Card } from "@/components/ui/card";
import { CheckboxField } from "@/components/ui/checkbox-field";
import { Page } from "@/components/ui/page";
import { PageHeader } from "@/components/ui/page-header";
import { SubmitButton } from "@/components/ui/submit-button";
import { TextArea } from "@/components/ui/text-area";
import { TextField } from "@/components/ui/text-field";
import { getOrganisation } from "@/lib/office/organisation/change-organisation";
import { changeOrganisationAction } from "./actions";
import { LogoField } from "./logo-field";

export const metadata: Metadata = { title: "Organisation" };

export default async function OrganisationPage(): Promise<ReactNode> {
  const { name, email, address, logoUrl } = await load(getOrganisation, {});
  return (
    <Page width="medium">
      <PageHeader
        back={{ href: "/home", label: "Your cycles" }}
        title="Organisation"
        description="These appear on pages, in mail and on letters. Anyone can see them, without signing in."
      />
      <Card>
        <ActionForm action={changeOrganisationAction}>
          <TextField name="name" label="Name" defaultValue={name} maxLength={100} />
          <TextField
            name="email"
            type="email"
            label="Contact email"
            hint="Where “Contact the match office” leads."
            defaultValue={email}
          />
          <TextArea
            name="address"
            label="Postal address and telephone"
            rows={3}
            defaultValue={address}
          />
          <div key={logoUrl} className="flex flex-col gap-4">
            <LogoField label={logoUrl ? "Another logo" : "Logo"} />
            {logoUrl && (
              <div className="flex flex-wrap items-center gap-4">
                <img
                  src={logoUrl}
                  alt="The present logo"
                  className="max-h-20 rounded-lg border bg-[#fff] p-2"
                />
                <CheckboxField name="removeLogo" label="Remove the logo" />
              </div>
            )}
          </div>
          <SubmitButton>Save</SubmitButton>
        </ActionForm>
      </Card>
    </Page>
  );
}
