import { matching } from "../annotation/fields.ts";
import { list, type Shape, text } from "./shape.ts";

export interface Setting<T> {
  shape: Shape<T>;
  fallback: T;
  about: string;
}

/** A setting with a default. */
export function setting<T>(shape: Shape<T>, fallback: NoInfer<T>, about: string): Setting<T> {
  return { shape, fallback, about };
}

/** A setting with no default. */
export function optional<T>(shape: Shape<T>, about: string): Setting<T | undefined> {
  return { shape, fallback: undefined, about };
}

export const texts: Shape<string[]> = list(text());

export const CATEGORY: Shape<string> = text(
  matching(/^[a-z][\w-]*$/i, "a category's name: letters, digits and hyphens"),
);

/** An address that a link can lead to. */
export const WEB_ADDRESS = text(matching(/^https?:\/\/[^\s<>"]+$/, "an http or https address"));
