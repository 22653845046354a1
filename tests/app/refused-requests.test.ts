import { expect, test } from "vitest";
import { withConnection } from "@/lib/platform/postgres/connect";
import { actionBody, builtActions } from "../support/server-actions";
import { makeScene, SESSION_COOKIE, useSite } from "../support/site";

const site = useSite();

test("a damaged address is refused alike by pages, routes and the API", async () => {
  const cookie = `${SESSION_COOKIE}=${(await makeScene("draft")).tokens.applicant}`;
  const addresses = ["/invitation/*", "/cycles/*", "/cycles/*/result", "/api/v1/cycles/*"];
  for (const [damage, status] of Object.entries({ "%00": 404, "%ff": 400 })) {
    for (const address of addresses.map((each) => each.replace("*", damage))) {
      for (const headers of [{ cookie }, { cookie, "content-type": "text/plain" }]) {
        expect((await fetch(site.url + address, { headers })).status, address).toBe(status);
      }
    }
  }
});

const part = (names: string, value = "x") =>
  `--edge\r\nContent-Disposition: form-data; ${names}\r\n\r\n${value}\r\n`;
const END = "--edge--\r\n";

function post(body: BodyInit, byScript = true) {
  const { id, address } = builtActions().find(({ file }) => file.includes("/account/"))!;
  const headers = { "content-type": "multipart/form-data; boundary=edge" };
  return fetch(site.url + address, {
    method: "POST",
    headers: byScript ? { ...headers, "next-action": id } : headers,
    body,
    duplex: "half",
  } as RequestInit);
}

test.each([
  ["a NUL in a field's name", part('name="a\0b"') + END, "control character"],
  ["an escape in a file's name", part('name="a"; filename="\x1b"') + END, "control character"],
  ["no end", part('name="a"'), "did not arrive whole"],
  ["nothing in it", "", "did not arrive whole"],
])("a form with %s is refused, and is no server error", async (_, body, cause) => {
  for (const reply of [await post(body), await post(body, false)]) {
    expect(reply.status).toBe(400);
    expect((await reply.json()).error).toContain(cause);
  }
});

test("a sound form reaches its action whole, with or without a stated length", async () => {
  const body = part('name="1_long"', "x".repeat(500_000)) + part('name="0"', '["$K1"]') + END;
  for (const sent of [body, new Blob([body]).stream()]) {
    expect(await (await post(sent)).text()).toContain("You are signed out");
  }
});

test("when a wait runs out, routes and actions say to try again", async () => {
  const { tokens, ids } = await makeScene("open");
  const cookie = `${SESSION_COOKIE}=${tokens.applicant}`;
  const save = builtActions().find(({ file, name }) => /_lists/.test(file) && /save/.test(name))!;
  const body = await actionBody({ listId: ids.listId, revision: 0, tiers: [] });
  await withConnection(process.env.DATABASE_URL!, async (client) => {
    // As a restore does.
    await client.query('BEGIN; LOCK TABLE "SignIn"');
    const [route, action] = await Promise.all([
      fetch(`${site.url}/cycles/${ids.cycleId}/result`, { headers: { cookie } }),
      fetch(site.url + save.address, {
        method: "POST",
        headers: { cookie, "next-action": save.id },
        body,
      }),
    ]);
    expect([route.status, route.headers.get("retry-after")]).toEqual([503, "5"]);
    expect(await action.text()).toContain('"retry":true');
  });
});
