export const SCOPES = {
  "cycles:read": "Read cycles and how many lists are in",
  "cycles:write": "Create and open cycles, and load markets, fields, values and rules",
  "cycles:close": "Close cycles, which starts the match",
  "values:read": "Fetch applicants' scores and other values",
  "results:read": "Fetch published results",
} as const;

export type Scope = keyof typeof SCOPES;
