/** How a modifier with one argument is called. */
export interface Spelling {
  readonly name: string;
  readonly label?: string;
  /** Whether some call leaves the argument out, which then means `true`. */
  readonly isBare?: boolean;
}

/** Gives a rendered modifier, whose parameter has no label, the label and the default that its calls need. */
export function spelled(modifier: string, { label, isBare }: Spelling): string {
  if (!label) return isBare ? modifier.replace(': Bool)', ': Bool = true)') : modifier;
  return modifier.replace(/\(_ (\w+):/, (_, parameter: string) =>
    parameter === label ? `(${label}:` : `(${label} ${parameter}:`,
  );
}

/** Templates spell `public` wherever another module would need it. */
export function withAccess(code: string, isPublic: boolean): string {
  return isPublic ? code : code.replace(/\bpublic /g, '');
}
