/** The renderer of templates, with the Liquid library. */
export function loadTemplates(): Promise<typeof import("./template.ts")> {
  return import("./template.ts");
}
