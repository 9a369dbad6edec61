export type { Change, Release } from "./model.ts";
