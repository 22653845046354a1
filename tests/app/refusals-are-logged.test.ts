import { beforeEach, expect, test, vi } from "vitest";
import { z } from "zod";
import PlacementsPage from "@/app/(member)/admin/cycles/[cycleId]/results/page";
import { dataAction, formAction } from "@/app/_server/action";
import { load } from "@/app/_server/load";
import { route } from "@/app/_server/route";
import { NotFoundError, UserError } from "@/lib/platform/errors";
import { log } from "@/lib/platform/log";

// Cookies can be read only inside a request that Next.js serves.
vi.mock("@/app/_server/session", () => {
  const actor = async () => ({ id: "ana", name: "Ana", email: "", isAdministrator: false });
  return { currentActor: actor, requireActor: actor };
});
vi.mock("@/lib/core/cycles/get-cycle", () => ({ getCycle: async () => ({ state: "open" }) }));

const warn = vi.spyOn(log, "warn");
beforeEach(() => void warn.mockClear());

const done = async () => new Response();
const context = { params: Promise.resolve({}) };

test.each([
  ["action", () => formAction("administrator", z.object({}), async () => {})(new FormData())],
  ["action", () => dataAction("administrator", z.object({}), done)({})],
  ["route", () => route("administrator", done)(new Request("http://localhost"), context)],
  ["page", () => load(() => Promise.reject(new NotFoundError()), {}).catch(() => {})],
])("a refused %s is logged with the account's id", async (via, ask) => {
  await ask();
  expect(warn.mock.calls).toEqual([[{ via, status: 404, userId: "ana" }, "Access refused"]]);
});

test("a mistake in a form is not logged", async () => {
  const save = dataAction("signed-in", z.object({}), () => Promise.reject(new UserError("No.")));
  expect(await save({})).toEqual({ status: "refused", error: "No." });
  expect(warn).not.toHaveBeenCalled();
});

test("nor is opening the results before there are any", async () => {
  await PlacementsPage({ params: Promise.resolve({ cycleId: "c" }), searchParams: context.params });
  expect(warn).not.toHaveBeenCalled();
});
