/* The office works over HTTP, so that its cost falls on the web processes as it really does. */

import assert from "node:assert/strict";
import type { Actor } from "@/lib/core/actor";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { getImport } from "@/lib/market/imports/get-import";
import { createCycle, createCycleInput } from "@/lib/office/cycles/create-cycle";
import { actionBody, builtActions } from "@/tests/support/server-actions";
import { until } from "./measure";

export const OFFICE_TOKEN = "admin";
const cookie = `tiermatch.session=${OFFICE_TOKEN}`;

export async function newCycle(
  actor: Actor,
  name: string,
  settings: object = {},
): Promise<CycleRequest> {
  const input = createCycleInput.parse({ name, ...settings });
  return { actor, cycleId: await createCycle({ actor, ...input }) };
}

export function actionNamed(name: string): { id: string; address: string } {
  return builtActions().find((action) => action.name === name) ?? assert.fail(name);
}

export async function press(
  web: string,
  name: string,
  values: { cycleId: string } & Record<string, string>,
): Promise<void> {
  const { id, address } = actionNamed(name);
  const form = new FormData();
  for (const [key, value] of Object.entries(values)) form.set(key, value);
  const response = await fetch(web + address.replace("[cycleId]", values.cycleId), {
    method: "POST",
    headers: { cookie, "next-action": id },
    body: await actionBody(form),
  });
  assert.match(await response.text(), /"ok":true/);
}

export async function importFiles(
  web: string,
  request: CycleRequest,
  files: File[],
): Promise<void> {
  const { cycleId } = request;
  const body = new FormData();
  for (const file of files) body.append("files", file);
  const address = `${web}/admin/cycles/${cycleId}/import/files`;
  const response = await fetch(address, { method: "POST", headers: { cookie }, body });
  assert.equal(await response.text(), "{}");
  const digest = await until(async () => (await getImport(request))?.preview?.changes?.digest);
  await press(web, "applyImportAction", { cycleId, digest });
  await until(async () => (await getImport(request))?.state === "applied");
}
