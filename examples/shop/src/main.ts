import { createContainer } from "heddle";
import { Checkout } from "./checkout.js";

const shop = await createContainer();
const receipt = await shop.get(Checkout).pay("customer-7", [
  { cents: 450, quantity: 2 },
  { cents: 1200, quantity: 1 },
]);
console.log(`receipt ${receipt}`);
await shop.close();
