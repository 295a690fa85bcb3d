import { Singleton } from "heddle";
import type { Payments } from "./payments.js";

export interface Item {
  readonly cents: number;
  readonly quantity: number;
}

@Singleton
export class Checkout {
  constructor(private readonly payments: Payments) {}

  pay(customer: string, basket: readonly Item[]): Promise<string> {
    const total = basket.reduce((sum, { cents, quantity }) => sum + cents * quantity, 0);
    return this.payments.charge(customer, total);
  }
}
