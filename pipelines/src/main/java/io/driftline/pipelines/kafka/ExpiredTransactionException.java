package io.driftline.pipelines.kafka;

/** Kafka no longer has the transaction that holds a checkpoint's output. */
public final class ExpiredTransactionException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  ExpiredTransactionException(Throwable cause) {
    super(
        "Kafka has dropped output that the last checkpoint had not yet committed. The job was away for longer than kafka.transaction.timeout.ms,"
            + " or another job with the same input and output took its place. To write that output again, resume from the checkpoint before with"
            + " state.resume-from. To go on without it, set state.accept-loss=true.",
        cause);
  }
}
