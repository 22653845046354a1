import type http from "node:http";
import { NotFoundError, UserError } from "./errors";

/** Next.js refuses a larger action by itself, and larger uploads are read by routes of ours. */
const LARGEST_FORM_BYTES = 8 * 1024 * 1024;

function checkPath(url: string): void {
  let path: string;
  try {
    path = decodeURIComponent(url.split("?", 1)[0]);
  } catch {
    throw new UserError("This address is damaged.");
  }
  // PostgreSQL refuses a NUL outright, even in a search for something that does not exist.
  if (path.includes("\0")) throw new NotFoundError();
}

/** Gives a body that is within the limit, and leaves it to be read again. */
function peekAtBody(request: http.IncomingMessage): Promise<Buffer<ArrayBuffer> | undefined> {
  const chunks: Buffer[] = [];
  let size = 0;
  return new Promise((resolve) => {
    function read(): void {
      for (let chunk: Buffer | null; (chunk = request.read()); size += chunk.length) {
        chunks.push(chunk);
      }
      if (!request.complete && size <= LARGEST_FORM_BYTES) return;
      const body = Buffer.concat(chunks.splice(0));
      request.off("readable", read).unshift(body);
      // It is whole again, but a route's `Request` refuses a stream that says it has been read.
      Object.defineProperty(request, "readableDidRead", { value: false });
      resolve(size <= LARGEST_FORM_BYTES ? body : undefined);
    }
    // An empty body that has already ended only closes.
    request.on("readable", read).on("close", () => resolve(Buffer.concat(chunks)));
  });
}

async function checkForm(request: http.IncomingMessage, type: string): Promise<void> {
  const body = await peekAtBody(request);
  if (!body) return;
  const form = await new Response(body, { headers: { "content-type": type } })
    .formData()
    .catch(() => {
      throw new UserError("The form did not arrive whole. Try again.");
    });
  for (const [name, value] of form) {
    if (/[^\P{Cc}\t\r\n\x80-\x9f]/u.test(typeof value === "string" ? name : name + value.name)) {
      throw new UserError("The name of a field or file in this form holds a control character.");
    }
  }
}

/**
 * Refuses what Next.js would answer with a server error before any code of ours runs. This is the
 * one place that every request passes: those with a body go round the proxy.
 */
export async function screenRequest(request: http.IncomingMessage): Promise<void> {
  checkPath(request.url ?? "");
  const { "content-type": type = "", "content-length": length } = request.headers;
  const isForm = request.method === "POST" && type.startsWith("multipart/form-data");
  if (isForm && !(Number(length) > LARGEST_FORM_BYTES)) await checkForm(request, type);
}
