import { sealerFor } from "@/lib/platform/secrets";
import type { Message } from "./message";

export interface OutboxCodec {
  encode(message: Message): string;
  decode(sealed: string): Message | null;
}

export function outboxCodec(): OutboxCodec {
  const { seal, unseal } = sealerFor("mail");
  return {
    encode: (message) => seal(JSON.stringify(message)),
    decode: (sealed) => JSON.parse(unseal(sealed) ?? "null") as Message | null,
  };
}
