import { mailingGroup } from "./send-to-group";

mailingGroup.serve();
