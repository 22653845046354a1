import { expect, test } from "vitest";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { getInstitution } from "@/lib/market/participants/get-institution";
import { getMethodBars } from "@/lib/market/seats/get-method-bars";
import { listSeatRules } from "@/lib/market/seats/get-seat-rules";
import { seatBars } from "@/lib/market/seats/seat-bars";
import { mechanismNames } from "@/lib/matching/mechanisms";
import { changeRules, changeRulesInput } from "@/lib/office/cycles/change-cycle";
import { findRefusal } from "@/lib/office/cycles/find-refusal";
import { db } from "@/lib/platform/database";
import { makeCycle, smallMarket } from "../support/cycles";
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

test("a minimum size of 1 leaves no seats to pass on either", async () => {
  const { asAdmin, cycleId, setSeats } = await makeQuotaCycle();
  const { id: institutionId } = await db.institution.findFirstOrThrow({ where: { cycleId } });
  await setSeats(north({ minimum: 1 }));
  expect(await getInstitution({ ...asAdmin, institutionId })).toMatchObject({
    mayPassSeats: false,
  });
});

test("a method or couples are barred just where saving them would be refused", async () => {
  const reserving = await makeQuotaCycle({ open: false });
  await reserving.setSeats({ default: { reserves } });
  const couples = [{ members: ["ana", "ben"], ranking: [[["north", "south"]]] }];
  const coupled = { market: { ...smallMarket, couples }, settings: { allowCouples: true } };
  const cycles = [
    reserving,
    await makeCycle({ open: false }),
    await makeCycle({ ...coupled, open: false }),
  ];
  for (const { asAdmin, cycleId } of cycles) {
    const bars = await getMethodBars(asAdmin);
    const { allowCouples } = await getCycle(asAdmin);
    const isRefused = (rules) =>
      changeRules({ ...asAdmin, ...changeRulesInput.parse({ cycleId, ...rules }) }).then(
        () => false,
        () => true,
      );
    for (const mechanism of allowCouples ? [] : mechanismNames)
      expect(Boolean(bars.methods[mechanism]), mechanism).toBe(await isRefused({ mechanism }));
    expect(Boolean(bars.couples)).toBe(await isRefused({ allowCouples: !allowCouples }));
  }
});
