/** Who made the request. The server provides one to each scope. */
export interface Caller {
  readonly user: string;
}
