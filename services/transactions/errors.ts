/** A call that its transaction, or the lack of one, does not allow. The base of the other errors. */
export class TransactionError extends Error {
  override name = "TransactionError";
}

/** The method did not ask for a rollback, yet its work could not be committed. */
export class TransactionRolledBackError extends TransactionError {
  override name = "TransactionRolledBackError";
}

/** A call ran past its `timeout`, or waited too long for its turn. */
export class TransactionTimeoutError extends TransactionError {
  override name = "TransactionTimeoutError";
}

/** Work tried to use a transaction that it has outlived. */
export class TransactionEndedError extends TransactionError {
  override name = "TransactionEndedError";
}

/** The connection was lost during the commit, which may or may not have happened. */
export class TransactionInDoubtError extends TransactionError {
  override name = "TransactionInDoubtError";
}
