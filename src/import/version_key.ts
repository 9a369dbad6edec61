export { compareKeys, isPrereleaseKey, versionKey } from "../version/loose_key.ts";
