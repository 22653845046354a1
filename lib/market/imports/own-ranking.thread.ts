import { type OwnRankingOptions, readOwnRanking } from "@/lib/formats/sheets/read-own-ranking";
import type { NamedFile } from "@/lib/formats/sheets/reading";
import { serveThread } from "@/lib/platform/thread";

serveThread(({ file, options }: { file: NamedFile; options: OwnRankingOptions }) =>
  readOwnRanking(file, options),
);
