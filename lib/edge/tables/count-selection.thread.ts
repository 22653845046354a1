import { counting } from "./act-on-selection";

counting.serve();
