export type {
  BeginOptions,
  Isolation,
  Propagation,
  Transaction,
  TransactionManager,
  TransactionOptions,
} from "./api.js";
export { currentTransaction, withTransaction } from "./context.js";
export {
  TransactionEndedError,
  TransactionError,
  TransactionInDoubtError,
  TransactionRolledBackError,
  TransactionTimeoutError,
} from "./errors.js";
export { Transactional } from "./transactional.js";
export { Transactions } from "./transactions.js";
