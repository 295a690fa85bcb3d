import { PostConstruct, PreDestroy, Singleton } from "heddle";
import type { Log } from "./log.js";
import { Retry } from "./retry.js";

export interface Payments {
  /** Resolves to a receipt number. */
  charge(customer: string, cents: number): Promise<string>;
}

/** Stands in for a remote service that drops every other call. */
@Singleton
export class FlakyGateway implements Payments {
  #calls = 0;

  constructor(private readonly log: Log) {}

  @PostConstruct
  connect(): void {
    this.log.write("gateway connected");
  }

  @Retry({ attempts: 3 })
  async charge(customer: string, cents: number): Promise<string> {
    if (++this.#calls % 2 === 1) throw new Error("timed out");
    this.log.write(`charged ${customer} ${cents} cents`);
    return `R-${this.#calls}`;
  }

  @PreDestroy
  disconnect(): void {
    this.log.write("gateway disconnected");
  }
}
