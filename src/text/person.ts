import type { Person } from "../model.ts";
import { oneLine } from "./printable.ts";

/** Reads `Name <mail>`. */
export function parsePerson(text: string): Person | undefined {
  const match = /^([^<>\n]+)<([^<>\s]+)>$/.exec(text.trim());
  return match ? { name: match[1].trim(), email: match[2] } : undefined;
}

/** `Name <mail>` on one line, with stand-ins for the empty parts that dpkg and rpm refuse. */
export function formatPerson({ name, email }: Person): string {
  const address = oneLine(email).replace(/[<>\s]/g, "") || "unknown@invalid";
  const shown = oneLine(name.replace(/[<>]/g, " ")) || address.split("@")[0] || "unknown";
  return `${shown} <${address}>`;
}
