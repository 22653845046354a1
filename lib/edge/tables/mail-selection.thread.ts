import { sending } from "./act-on-selection";

sending.serve();
