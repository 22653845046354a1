/** What is known of the browser that sent a request. */
export interface Client {
  /** Its network address. Only a reverse proxy makes this trustworthy. */
  network: string;
  /** For people to recognise, such as "Firefox on Windows". */
  device: string;
}

// In order: most browsers also claim to be the ones after them.
const BROWSERS = {
  Edge: /Edg/,
  Firefox: /Firefox|FxiOS/,
  Chrome: /Chrome|CriOS/,
  Safari: /Safari/,
};
const SYSTEMS = {
  Android: /Android/,
  iOS: /iPhone|iPad/,
  Windows: /Windows/,
  macOS: /Macintosh/,
  ChromeOS: /CrOS/,
  Linux: /Linux/,
};

function firstMatch(patterns: Record<string, RegExp>, userAgent: string): string | undefined {
  return Object.keys(patterns).find((name) => patterns[name].test(userAgent));
}

export function describeClient(headers: Pick<Headers, "get">): Client {
  const userAgent = headers.get("user-agent") ?? "";
  const browser = firstMatch(BROWSERS, userAgent) ?? "A browser";
  const system = firstMatch(SYSTEMS, userAgent);
  return {
    // The last entry is the one that the nearest proxy added; the sender can invent the others.
    network: headers.get("x-forwarded-for")?.split(",").at(-1)?.trim() ?? "",
    device: system ? `${browser} on ${system}` : browser,
  };
}
