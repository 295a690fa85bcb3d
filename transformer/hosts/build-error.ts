/** A mistake in the user's project. Hosts print an error's stack, so this one's holds the message alone. */
export class BuildError extends Error {
  constructor(message: string) {
    super(message);
    this.stack = message;
  }
}
