import { expect, test } from "vitest";
import { openApiDocument } from "@/lib/edge/api/openapi";
import { readReleased } from "./fixtures";

/** Where `now` takes back something that `then` described. Additions are free, but for new demands. */
function* breaks(then, now, path = ""): Generator<string> {
  if (typeof then !== "object" || then === null) {
    if (then !== now && !/\/(description|summary)$/.test(path)) yield path;
  } else if (Array.isArray(then) && typeof then[0] !== "object") {
    if (!then.every((value) => now?.includes(value))) yield path;
  } else {
    const isNewDemand = (name: string) => !then.required?.includes(name);
    const demands = Array.isArray(now?.required) ? now.required : [];
    if (path.includes("requestBody") && demands.some(isNewDemand)) yield `${path}/required`;
    for (const key of Object.keys(then)) yield* breaks(then[key], now?.[key], `${path}/${key}`);
  }
}

test("the API still offers all that version 1 described, and demands no more", () => {
  const now = JSON.parse(JSON.stringify(openApiDocument()));
  expect([...breaks(readReleased("openapi.json"), now)]).toEqual([]);
  delete now.paths["/cycles"].post;
  expect([...breaks(readReleased("openapi.json"), now)]).not.toEqual([]);
});
