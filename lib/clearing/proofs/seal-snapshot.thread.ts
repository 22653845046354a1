import { serveThread } from "@/lib/platform/thread";
import { sealSnapshot } from "./seal-snapshot";

serveThread(sealSnapshot);
