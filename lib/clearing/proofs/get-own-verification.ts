import { readTraitLabels } from "@/lib/core/seats/read-trait-labels";
import { otherSide, reservedTraitsOf } from "@/lib/formats/proofs/members";
import type { PersonalProof } from "@/lib/formats/proofs/personal-proof";
import { sourceOf, type ListSource } from "@/lib/market/choice/list-source";
import { jointReceipt } from "@/lib/market/couples/joint-state";
import { coupleOf, namesOf } from "@/lib/market/couples/own-couple";
import { readNames } from "@/lib/market/participants/read-names";
import { readOpenings, type ListOpening } from "@/lib/market/rankings/open-list";
import { listReceipt } from "@/lib/market/rankings/receipt";
import { db } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";
import { hasSnapshot, readCycleRecord, type CycleRecord } from "./cycle-record";
import { findOwnList, type OwnListRequest } from "./find-own-list";
import { readPersonalProof } from "./read-personal-proof";

/** A member of a couple may have submitted two lists, of which only one counts. */
export interface SetAsideList {
  list: "own" | "joint";
  receipt: string | null;
}

export interface OwnVerification {
  record: CycleRecord;
  receipt: { digest: string; at: Date } | null;
  setAside?: SetAsideList;
  /** Of a couple whose joint list counts, in the order of the programs in each pair. */
  members?: [string, string];
  source: ListSource;
  /** `null` until the cycle has closed, and always under a hidden rule, since it holds the list. */
  proof: PersonalProof | null;
  /** The name of each id on the proof's list. */
  names: [string, string][];
  /** What people call each trait in the proof. */
  traitLabels: [string, string][];
  /** The name of the program to which the proof says that unfilled seats pass. */
  receiver?: string;
  /** Each time an administrator has seen the list. */
  openings: ListOpening[];
}

export async function getOwnVerification(request: OwnListRequest): Promise<OwnVerification> {
  const own = await findOwnList(request);
  const { cycle, list, side } = own;
  const couple = list.applicantId === null ? null : await coupleOf(db, list.applicantId);
  const joint = couple?.counts ? couple : null;
  const ofJoint = couple?.submittedAt ? jointReceipt(couple, found(list.applicantId)) : null;
  const digest = joint ? ofJoint : listReceipt(list);
  const setAside: SetAsideList = joint
    ? { list: "own", receipt: listReceipt(list) }
    : { list: "joint", receipt: ofJoint };
  const { submittedAt } = joint ?? list;
  const source = await sourceOf(db, list);
  const proof =
    hasSnapshot(cycle) && source !== "hidden-rule" ? await readPersonalProof(own) : null;
  const ranked = proof?.keys[otherSide(side)].map(([code]) => code) ?? [];
  const record = await readCycleRecord(cycle);
  // A step that came after the proof was read must not make the page disagree with itself.
  if (proof) record.revealed?.steps.splice(proof.chain?.links.length ?? 0);
  const revertsTo = proof?.member.revertsTo;
  const traits = proof ? (proof.member.traits ?? reservedTraitsOf(proof.member)) : [];
  const labelOf = traits.length > 0 ? await readTraitLabels(db, cycle.id) : String;
  return {
    traitLabels: traits.map((trait) => [trait, labelOf(trait)]),
    record,
    source,
    receipt: digest && submittedAt && source === "hand" ? { digest, at: submittedAt } : null,
    setAside: ofJoint ? setAside : undefined,
    members: joint ? namesOf(joint) : undefined,
    proof,
    names: [...(await readNames(db, cycle.id, otherSide(side), ranked))],
    receiver: revertsTo && (await readNames(db, cycle.id, "programs", [revertsTo])).get(revertsTo),
    openings: await readOpenings(list),
  };
}
