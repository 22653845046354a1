import http from "node:http";
import { text } from "node:stream/consumers";

// Not `fetch`, which costs several times the CPU, on the cores that are being measured.
const agent = new http.Agent({ keepAlive: true });

export function ask(
  url: string,
  token: string,
  action?: { id: string; body: string },
): Promise<string> {
  const headers = {
    cookie: `tiermatch.session=${token}`,
    ...(action && { "next-action": action.id, "content-type": "text/plain" }),
  };
  return new Promise((resolve, reject) => {
    const options = { agent, headers, method: action ? "POST" : "GET" };
    const request = http.request(url, options, (response) => {
      const { statusCode, headers } = response;
      if (statusCode === 200 && headers["cache-control"]?.includes("no-store"))
        resolve(text(response));
      else reject(new Error(`${url} answered ${response.resume().statusCode}, or may be stored.`));
    });
    request.on("error", reject).end(action?.body);
  });
}

export async function inParallel<Item>(
  items: readonly Item[],
  width: number,
  work: (item: Item, index: number) => Promise<void>,
): Promise<void> {
  let next = 0;
  const lane = async (): Promise<void> => {
    for (let index = next++; index < items.length; index = next++) await work(items[index], index);
  };
  await Promise.all(Array.from({ length: width }, lane));
}
