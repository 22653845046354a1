import { expect, test } from "vitest";
import { applyToProgram } from "@/lib/market/applications/apply-to-program";
import { withdrawApplication } from "@/lib/market/applications/withdraw-application";
import { loadMarket } from "@/lib/market/imports/load-market";
import { listPrograms } from "@/lib/market/participants/list-programs";
import {
  reinstateApplicant,
  withdrawApplicant,
} from "@/lib/market/participants/withdraw-applicant";
import { getList } from "@/lib/market/rankings/get-list";
import { saveList } from "@/lib/market/rankings/save-list";
import { submitList } from "@/lib/market/rankings/submit-list";
import { makeCycle, smallMarket } from "../support/cycles";
import { useDatabase } from "../support/database";

useDatabase();

/** North has submitted a list with ana on it, and ana's own list leaves north out. */
async function scene() {
  const [, ...others] = smallMarket.applicants;
  const market = { ...smallMarket, applicants: [{ id: "ana", ranking: [["south"]] }, ...others] };
  const cycle = await makeCycle({ market });
  const [ana, north] = [await cycle.applicant("ana"), await cycle.staff("north")];
  const list = async () =>
    (await getList({ ...north, owner: { programId: north.programId } })).list;
  const application = { actor: ana.actor, cycleId: cycle.cycleId, programId: north.programId };
  return {
    ...cycle,
    market,
    application: {
      leave: () => withdrawApplication(application),
      back: () => applyToProgram(application),
    },
    applicant: {
      leave: () => withdrawApplicant(ana),
      back: () => reinstateApplicant({ ...ana, actor: cycle.admin }),
    },
    async save(...members: string[]) {
      await saveList({
        ...north,
        revision: (await list()).revision,
        tiers: [{ name: "", members }],
      });
    },
    submit: async (shown?: string[]) =>
      submitList({ ...north, revision: (await list()).revision, shown }),
    async standing() {
      const programs = await listPrograms({ ...north, query: { q: "", page: 1 } });
      return [programs.rows[0].listStatus, (await list()).submitted!.late];
    },
  };
}

test.each(["application", "applicant"])(
  "a list submitted while an %s was withdrawn says that it has not seen them",
  async (what) => {
    const { save, submit, standing, ...ways } = await scene();
    await ways[what].leave();
    await save("ben", "cy");
    await submit();
    expect(await standing()).toEqual(["submitted", []]);
    await ways[what].back();
    expect(await standing()).toEqual(["overtaken", ["ana"]]);
    await submit(["ben", "cy"]);
    expect(await standing(), "from a page that lacks her").toEqual(["overtaken", ["ana"]]);
    await submit(["ana", "ben", "cy"]);
    expect(await standing(), "considered and not ranked").toEqual(["submitted", []]);
  },
);

test("someone who returns to a draft is not submitted from a page that lacks them", async () => {
  const { application, submit } = await scene();
  await application.leave();
  await application.back();
  await expect(submit(["ben", "cy"])).rejects.toThrow("does not show");
});

test("someone who returns to the submitted list is no news, unless the draft has lost them", async () => {
  const { application, save, submit, standing } = await scene();
  await save("ana", "ben", "cy");
  await submit();
  await application.leave();
  await application.back();
  expect(await standing()).toEqual(["submitted", []]);
  await application.leave();
  await save("ben", "cy");
  await application.back();
  expect(await standing()).toEqual(["edited", []]);
});

test("an imported application is late until the program's list is imported too", async () => {
  const { market, asAdmin, standing } = await scene();
  const applicants = [...market.applicants, { id: "di", ranking: [["north"]] }];
  await loadMarket({ ...asAdmin, market: { ...market, applicants } });
  expect(await standing()).toEqual(["overtaken", ["di"]]);
  const programs = market.programs.map((program) => ({ ...program, ranking: [["ana"]] }));
  await loadMarket({ ...asAdmin, market: { applicants, programs } });
  expect(await standing()).toEqual(["submitted", []]);
});
