import { route } from "@/app/_server/route";
import { findFile } from "../../manual";

export const GET = route<"public", { file: string[] }>("public", async ({ params }) => {
  const file = findFile(`/help/files/${params.file.join("/")}`);
  return file
    ? new Response(file.body, { headers: { "Content-Type": file.type } })
    : new Response("The manual has no such file.", { status: 404 });
});
