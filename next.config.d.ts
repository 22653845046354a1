export const FIXED_HEADERS: Record<string, string>;
