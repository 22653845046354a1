import { afterEach, expect, test, vi } from "vitest";
import { chooseInstallation } from "@/lib/platform/installation/data-folder";
import { SETTING_NAMES, settings } from "@/lib/platform/settings";

afterEach(() => vi.unstubAllEnvs());

test.each([true, false])("single sign-on is set aside only in the demo (demo: %s)", (demo) => {
  for (const name of [...SETTING_NAMES, "TIERMATCH_DEMO"]) vi.stubEnv(name, "");
  vi.stubEnv("OIDC_ISSUER", "https://login.example.org");
  vi.stubEnv("OIDC_CLIENT_ID", "tiermatch");
  vi.stubEnv("OIDC_CLIENT_SECRET", "client-secret");
  expect(chooseInstallation({ demo }).includes("OIDC_ISSUER")).toBe(demo);
  expect(settings().oidc?.clientId).toBe(demo ? undefined : "tiermatch");
});
