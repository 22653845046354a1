import { expect, test } from "vitest";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { getInstitution } from "@/lib/market/participants/get-institution";
import { listSeatRules } from "@/lib/market/seats/get-seat-rules";
import { seatBars } from "@/lib/market/seats/seat-bars";
import { findRefusal } from "@/lib/office/cycles/find-refusal";
import { db } from "@/lib/platform/database";
import { useDatabase } from "../support/database";
import { forNeed, makeQuotaCycle } from "../support/seats";

useDatabase();

const reserves = forNeed({ seats: 1 });
const limit = { institutions: [{ name: "north", capacity: 1 }] };
const north = (rules) => ({ programs: [{ id: "north", ...rules }] });

test.each([
  [{ allowCouples: true }, {}, north({ minimum: 1 }), (bars) => bars.anywhere.minimum],
  [{ mechanism: "strong" }, {}, limit, (bars) => bars.ofLimit("north")],
  [{}, {}, north({ lastTie: "reject" }), (bars) => bars.anywhere.reject],
  [{}, limit, north({ reserves }), (bars) => bars.ofProgram(bars.programs[0]).reserves],
  [{}, limit, { default: { lastTie: "admit" } }, (bars) => bars.ofDefault.lastTie],
  [{}, north({ lastTie: "admit" }), { default: { reserves } }, (bars) => bars.ofDefault.reserves],
  [{}, { default: { reserves } }, limit, (bars) => bars.ofLimit()],
  [
    {},
    { default: { reserves } },
    { default: { reserves: { quotas: [] }, lastTie: "admit" } },
    (bars) => bars.ofDefault.lastTie,
  ],
  [
    {},
    north({ reserves }),
    { institutions: [{ name: "south", capacity: 1 }] },
    (bars) => bars.ofLimit("south"),
  ],
])(
  "a control is barred just where saving would be refused: %#",
  async (settings, stored, change, barOf) => {
    const { asAdmin, setSeats } = await makeQuotaCycle({ settings });
    await setSeats(stored);
    const bar = barOf(seatBars(await getCycle(asAdmin), await listSeatRules(asAdmin)));
    const isRefused = await setSeats(change).then(
      () => false,
      () => true,
    );
    expect(Boolean(bar)).toBe(isRefused);
  },
);

test("reserves everywhere leave no ties or methods to compare, and no seats to pass on", async () => {
  const { asAdmin, cycleId, setSeats } = await makeQuotaCycle({
    settings: { applicantTies: false },
  });
  const { id: institutionId } = await db.institution.findFirstOrThrow({ where: { cycleId } });
  const offered = async () => [
    (await getInstitution({ ...asAdmin, institutionId })).mayPassSeats,
    ...(await Promise.all(
      ["compareMethods", "compareReserves", "compareTies"].map((step) =>
        findRefusal({ ...asAdmin, step }),
      ),
    )),
  ];
  expect(await offered()).toEqual([true, null, null, null]);
  await setSeats({ default: { reserves } });
  expect(await offered()).toEqual([
    false,
    expect.stringContaining("the same result"),
    null,
    expect.stringContaining("keeps the lottery"),
  ]);
});
