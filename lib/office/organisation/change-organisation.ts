import { z } from "zod";
import type { Actor } from "@/lib/core/actor";
import { authorise, INSTALLATION } from "@/lib/core/authorise";
import { changesOf } from "@/lib/core/events/changes";
import { recordEvent } from "@/lib/core/events/record-event";
import type { Organisation } from "@/lib/core/organisation/organisation";
import { forgetOrganisation, readOrganisation } from "@/lib/core/organisation/read-organisation";
import { transaction } from "@/lib/platform/database";
import { UserError } from "@/lib/platform/errors";
import { blankAsNull, checkbox, emailAddress, optionalText } from "@/lib/platform/fields";
import { makeLogo } from "./make-logo";

export const organisationInput = z.object({
  name: optionalText(100).overwrite((name) => name.replace(/\s+/g, " ")),
  email: blankAsNull(emailAddress),
  address: optionalText(200)
    .overwrite((address) => address.replace(/\s*[\r\n]\s*/g, "\n"))
    .default(""),
  logo: z.instanceof(File, { error: "Choose a file." }).optional(),
  removeLogo: checkbox,
});

/** As it is stored now, for the form that changes it. */
export async function getOrganisation({ actor }: { actor: Actor }): Promise<Organisation> {
  authorise(actor, "change", INSTALLATION);
  forgetOrganisation();
  return readOrganisation();
}

export async function changeOrganisation(
  request: z.infer<typeof organisationInput> & { actor: Actor },
): Promise<void> {
  const { actor, name, address, logo: file, removeLogo } = request;
  authorise(actor, "change", INSTALLATION);
  // A form in which no file was chosen sends an empty one, which has no name of its own.
  const isChosen = file && (file.size > 0 || !["", "blob", "undefined"].includes(file.name));
  if (isChosen && removeLogo) {
    throw new UserError("Either choose a new logo or remove the old one.", "logo");
  }
  const logo = isChosen ? await makeLogo(file) : removeLogo ? null : undefined;
  const details = { name, email: request.email ?? "", address };
  await transaction(async (tx) => {
    const blank = { id: 1, name: "", email: "", address: "" };
    const before = await tx.organisation.upsert({
      where: { id: 1 },
      create: blank,
      update: { id: 1 },
    });
    const after = await tx.organisation.update({ where: { id: 1 }, data: { ...details, logo } });
    if (after.logo && !name) {
      throw new UserError("A logo needs a name, for those who cannot see it.", "name");
    }
    const changes = changesOf(before, { ...details, logo }, ["email", "address", "logo"]);
    if (Object.keys(changes).length === 0) return;
    await recordEvent(tx, { actor, action: "organisation.changed", details: { changes } });
  });
  forgetOrganisation();
}
