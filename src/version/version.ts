import { refused, UnfitVersion } from "../errors.ts";
import { quoted } from "../text/printable.ts";
import { compareParts, NO_PARTS, type Parts } from "./parts.ts";

/** A grammar and an order for versions. `Data` is whatever the scheme parses a version into. */
export interface Scheme<Data = unknown> {
  readonly name: string;
  /** A valid version, for messages. */
  readonly example: string;
  /** How many numbers a version can have. A snapshot goes after the last of them. */
  readonly width: number;
  /** Whether a final release can be followed by patchlevels. */
  readonly hasPatchlevels: boolean;
  /** Whether a stage or a patchlevel can have a second number, as in `1.2b3.1`. */
  readonly hasSecondNumbers?: boolean;
  /** Whether the build part bears on the order. */
  readonly buildIsOrdered?: boolean;
  /** Whether the build is Debian's revision or RPM's release. */
  readonly buildIsRevision?: boolean;
  /** What `schemeNamed` knows it by, where the name alone does not do. */
  readonly id?: string;
  /** For a scheme whose versions have characters that a tag's name cannot. */
  readonly tagSpelling?: { toTag(version: string): string; fromTag(name: string): string };
  /** For a scheme that has fields of its own. */
  readonly fields?: {
    names: readonly string[];
    valuesOf(data: Data): Record<string, string | number>;
    change(data: Data, field: string, change: FieldChange): string;
  };
  /** Gives the reason, as a string, when `text` is not a version. With `tersely`, any reason will do. */
  read(text: string, tersely?: boolean): Data | string;
  /** The order that the scheme's own ecosystem uses. */
  compare(a: Data, b: Data): number;
  /** The order in which releases are made, where it differs from `compare`. */
  compareAsReleases?(a: Data, b: Data): number;
  parts(data: Data): Parts;
  /** The final after a step at `position`, where that is not just the number there raised by one. */
  raise?(data: Data, position: number): string | undefined;
  /** Spells `parts`, as nearly as it can the way that `like` is spelt. */
  write(parts: Parts, like?: Data): string;
  /** For a scheme whose first numbers are a date. */
  readonly calendar?: {
    /** Those numbers, for a moment in seconds. */
    periodOf(seconds: number): number[];
    /** Whether a count follows them. */
    hasCount: boolean;
    /** Whether a second count follows, for fixes. */
    hasPatch?: boolean;
  };
}

/** What can be done to a field. */
export type FieldChange = "bump" | "reset" | { value: string };

/** A version as JSON. */
export interface VersionJson {
  scheme: string;
  version: string;
}

/** The names of a version's numbers. */
export const NUMBER_FIELDS = ["major", "minor", "patch", "revision"] as const;

/** The dotted numbers at the start of `text`, and the rest; or what is wrong with them. */
export function leadingNumbers(
  text: string,
): { numbers: number[]; digits: string; rest: string } | string {
  const digits = /^\d+(?:\.\d+)*/.exec(text)?.[0];
  if (!digits) return "major is not a number";
  const numbers = digits.split(".").map(Number);
  return numbers.every((number) => number < 1e15)
    ? { numbers, digits, rest: text.slice(digits.length) }
    : "a number is too large";
}

/** An immutable version of some scheme. */
export class Version {
  readonly #data: unknown;

  private constructor(readonly scheme: Scheme, readonly text: string, data: unknown) {
    this.#data = data;
    Object.freeze(this);
  }

  /** Reads `text`, or throws an error that says which part is wrong. */
  static parse(text: string, scheme: Scheme): Version {
    const data = scheme.read(text);
    if (typeof data !== "string") return new Version(scheme, text, data);
    const failure = `cannot parse ${scheme.name} version ${quoted(text)}`;
    throw new UnfitVersion(failure, data, `A valid one looks like ${scheme.example}.`);
  }

  /** Reads `text`, or gives `undefined`. */
  static tryParse(text: string, scheme: Scheme): Version | undefined {
    const data = scheme.read(text, true);
    return typeof data === "string" ? undefined : new Version(scheme, text, data);
  }

  /** The version of `scheme` that has these parts. */
  static from(parts: Partial<Parts>, scheme: Scheme): Version {
    return Version.parse(scheme.write({ ...NO_PARTS, ...parts }), scheme);
  }

  /** A version with some parts changed, and the same spelling otherwise. Its `extra` part is dropped. */
  with(changes: Partial<Parts>): Version {
    const digits = changes.numbers ? undefined : this.parts.digits;
    return Version.parse(
      this.scheme.write({ ...this.parts, digits, extra: "", ...changes }, this.#data),
      this.scheme,
    );
  }

  /** The final after a step at `position`, if its scheme has a rule of its own for that. */
  ownStep(position: number): Version | undefined {
    const text = this.scheme.raise?.(this.#data, position);
    return text === undefined ? undefined : Version.parse(text, this.scheme);
  }

  /** The fields that only this version's scheme has. */
  get ownFields(): Record<string, string | number> {
    return this.scheme.fields?.valuesOf(this.#data) ?? {};
  }

  /** A version with one of those changed; `undefined` if `field` is not one of them. */
  withOwnField(field: string, change: FieldChange): Version | undefined {
    const { fields } = this.scheme;
    return fields?.names.includes(field)
      ? Version.parse(fields.change(this.#data, field, change), this.scheme)
      : undefined;
  }

  /** What the version means. */
  get parts(): Parts {
    const parts = this.scheme.parts(this.#data);
    // Frozen here rather than when parsed, since most versions are only ever compared.
    if (!Object.isFrozen(parts)) {
      [parts, parts.numbers, parts.pre, parts.patchlevel].forEach(Object.freeze);
    }
    return parts;
  }

  /** Whether it comes before a final release with the same numbers. */
  get prerelease(): boolean {
    return this.parts.pre.length > 0;
  }

  /**
   * Negative, zero or positive, by the rules of the scheme's ecosystem. Text is read in this
   * version's scheme. A version of another scheme is compared by what it means.
   */
  compare(other: Version | string): number {
    if (typeof other === "string") return this.compare(Version.parse(other, this.scheme));
    return this.#sharesScheme(other)
      ? this.scheme.compare(this.#data, other.#data)
      : this.#compareAcrossSchemes(other);
  }

  /** Like `compare`, except that SemVer's `dev` comes before `alpha`, as releases are made. */
  compareAsRelease(other: Version): number {
    return this.scheme.compareAsReleases && this.#sharesScheme(other)
      ? this.scheme.compareAsReleases(this.#data, other.#data)
      : this.compare(other);
  }

  /** The text that was parsed. */
  toString(): string {
    return this.text;
  }

  /** The scheme and the text, from which `versionFromJson` makes it again. */
  toJSON(): VersionJson {
    return { scheme: this.scheme.id ?? this.scheme.name, version: this.text };
  }

  #sharesScheme({ scheme }: Version): boolean {
    return scheme === this.scheme || scheme.name === this.scheme.name;
  }

  #compareAcrossSchemes(other: Version): number {
    const order = compareParts(this.parts, other.parts);
    const hasOrderedBuild = [this, other].some(({ scheme, parts }) =>
      scheme.buildIsOrdered && parts.build
    );
    if (order || order === 0 && !hasOrderedBuild) return order;
    throw refused(
      `${this.scheme.name} version ${this} and ${other.scheme.name} version ${other} have no common order`,
      "Read both in one scheme.",
    );
  }
}
