export type { Planned } from "./gather.ts";
