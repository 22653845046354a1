import { storingComparison } from "./start-comparison";

storingComparison.serve();
