import { createContext } from "react";
import type { ActionResult } from "./action-result";

export const FormState = createContext<{ pending: boolean; result: ActionResult | null }>({
  pending: false,
  result: null,
});
