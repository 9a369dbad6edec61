import { AnnotagError, Exit } from "../errors.ts";
import { quoted } from "../text/printable.ts";

/** What a version means, whatever its spelling. Styles are written from this. */
export interface Parts {
  epoch: number;
  /** Major, minor, patch and so on: as many as were written. */
  numbers: readonly number[];
  /** The numbers as written, joined by dots, where that differs: `2024.01`. */
  digits?: string;
  /** The prerelease's identifiers, such as `["rc", "1"]`; none for a final release. */
  pre: readonly string[];
  /** Numbers that rank a version after its final release, as in `1.9.2-p6`. */
  patchlevel: readonly number[];
  /** Text that has no bearing on the order. */
  build: string;
}

/** A grammar and an order for versions. `Data` is whatever the scheme parses a version into. */
export interface Scheme<Data = unknown> {
  readonly name: string;
  /** A valid version, for messages. */
  readonly example: string;
  /** How many numbers a version can have. A snapshot goes after the last of them. */
  readonly width: number;
  /** Whether a final release can be followed by patchlevels. */
  readonly hasPatchlevels: boolean;
  /** Gives the reason, as a string, when `text` is not a version. */
  read(text: string): Data | string;
  /** The order that the scheme's own ecosystem uses. */
  compare(a: Data, b: Data): number;
  /** The order in which releases are made, where it differs from `compare`. */
  compareAsReleases?(a: Data, b: Data): number;
  parts(data: Data): Parts;
  /** Spells `parts`, as nearly as it can the way that `like` is spelt. */
  write(parts: Parts, like?: Data): string;
  /** For a scheme whose first numbers are a date. */
  readonly calendar?: {
    /** Those numbers, for a moment in seconds. */
    periodOf(seconds: number): number[];
    /** Whether a count follows them. */
    hasCount: boolean;
  };
}

const NO_PARTS: Parts = { epoch: 0, numbers: [], pre: [], patchlevel: [], build: "" };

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
    const message = `cannot parse ${scheme.name} version ${quoted(text)}: ${data}`;
    throw new AnnotagError(Exit.refused, message, [`A valid one looks like ${scheme.example}.`]);
  }

  /** Reads `text`, or gives `undefined`. */
  static tryParse(text: string, scheme: Scheme): Version | undefined {
    const data = scheme.read(text);
    return typeof data === "string" ? undefined : new Version(scheme, text, data);
  }

  /** The version of `scheme` that has these parts. */
  static from(parts: Partial<Parts>, scheme: Scheme): Version {
    return Version.parse(scheme.write({ ...NO_PARTS, ...parts }), scheme);
  }

  /** A version with some parts changed, and the same spelling otherwise. */
  with(changes: Partial<Parts>): Version {
    return Version.parse(this.scheme.write({ ...this.parts, ...changes }, this.#data), this.scheme);
  }

  /** What the version means. */
  get parts(): Parts {
    return this.scheme.parts(this.#data);
  }

  /** Whether it comes before a final release with the same numbers. */
  get prerelease(): boolean {
    return this.parts.pre.length > 0;
  }

  /** Negative, zero or positive, by the rules of the scheme's ecosystem. */
  compare(other: Version): number {
    return this.scheme.compare(this.#data, this.#dataOf(other));
  }

  /** Like `compare`, except that SemVer's `dev` comes before `alpha`, as releases are made. */
  compareAsRelease(other: Version): number {
    return this.scheme.compareAsReleases?.(this.#data, this.#dataOf(other)) ?? this.compare(other);
  }

  /** The text that was parsed. */
  toString(): string {
    return this.text;
  }

  #dataOf(other: Version): unknown {
    if (other.scheme === this.scheme || other.scheme.name === this.scheme.name) return other.#data;
    throw new TypeError(`Cannot compare ${this.scheme.name} with ${other.scheme.name} versions`);
  }
}
