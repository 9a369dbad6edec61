import type { Notes, Person } from "../model.ts";

/** A tag's message, validated. */
export interface Annotation extends Notes {
  /** Replaces the tagger's date in changelogs. ISO 8601. */
  date?: string;
  /** Replaces the tagger in changelogs. */
  author?: Person;
}
