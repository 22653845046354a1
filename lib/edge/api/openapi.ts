import { z } from "zod";
import type { Operation } from "./operation";
import { operations } from "./operations";
import { errorReply } from "./schemas";

const REFUSALS = {
  400: "The request is wrong. Nothing was changed.",
  401: "The token is missing, revoked or expired.",
  403: "The token may not do this.",
  404: "No such cycle, for this token.",
  409: "The cycle is not in a state for this.",
  413: "The body is too large.",
};

/** Later releases may add fields to replies, so no schema forbids further ones. */
function content(schema: z.ZodType): object {
  const described = z.toJSONSchema(schema, {
    io: "input",
    override: ({ jsonSchema }) => delete jsonSchema.$schema,
  });
  return { "application/json": { schema: described } };
}

function describe(operationId: string, { path, summary, scope, body, reply }: Operation): object {
  const cycleId = { name: "cycleId", in: "path", required: true, schema: { type: "string" } };
  const refusals = Object.entries(REFUSALS).map(([status, description]) => [
    status,
    { description, content: content(errorReply) },
  ]);
  return {
    operationId,
    summary,
    security: [{ token: [scope] }],
    parameters: path.includes("{cycleId}") ? [cycleId] : [],
    requestBody: body && { required: true, content: content(body) },
    responses: {
      200: { description: "Done.", content: content(reply) },
      ...Object.fromEntries(refusals),
    },
  };
}

export function openApiDocument(): object {
  const paths: Record<string, Record<string, object>> = {};
  for (const [name, operation] of Object.entries(operations)) {
    (paths[operation.path] ??= {})[operation.method] = describe(name, operation);
  }
  return {
    openapi: "3.1.0",
    info: { title: "Tiermatch", version: "1" },
    servers: [{ url: "/api/v1" }],
    components: { securitySchemes: { token: { type: "http", scheme: "bearer" } } },
    paths,
  };
}
