/** What an error message calls a method. A `Signature` is one. */
export interface Callee {
  readonly className: string;
  readonly name: string;
}

export function labelOf({ className, name }: Callee): string {
  return className ? `${className}.${name}` : name;
}

/** Takes the verdict of one of the checks. */
export function demand(annotation: string, callee: Callee, fault: string | undefined): void {
  if (fault) throw new RangeError(`@${annotation} on ${labelOf(callee)}: ${fault}`);
}
