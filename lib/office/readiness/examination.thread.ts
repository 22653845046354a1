import { examining } from "./examination";

examining.serve();
