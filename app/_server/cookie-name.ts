import { settings } from "@/lib/platform/settings";

export const isHttps = (): boolean => settings().baseUrl.startsWith("https:");

/** Cookies ignore ports, and a demo may run beside a real installation. */
export function sessionCookieName(): string {
  return `${isHttps() ? "__Host-" : ""}tiermatch${settings().demo ? "-demo" : ""}.session`;
}
