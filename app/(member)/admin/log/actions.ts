"use server";

import { dataAction } from "@/app/_server/action";
import { verifyChain, verifyChainInput } from "@/lib/office/audit/verify-chain";

export const verifyChainAction = dataAction("administrator", verifyChainInput, verifyChain);
