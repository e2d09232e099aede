package io.driftline.pipelines.kafka;

import java.io.Serializable;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import org.apache.flink.connector.kafka.sink.KafkaCommittable;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TransactionDescription;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.TransactionalIdNotFoundException;

/**
 * Asks the broker what became of a transaction that it refused to commit.
 *
 * <p>A resumed job commits its checkpoint's transaction again. Since Kafka 4 a commit raises the
 * producer's epoch by one, so that second commit is refused with the same error as that of a
 * transaction which timed out.
 */
record Transactions(Properties client) implements Serializable {
  boolean wasCommitted(KafkaCommittable transaction) throws InterruptedException {
    String id = transaction.getTransactionalId();
    try (Admin admin = Admin.create(client)) {
      TransactionDescription found = admin.describeTransactions(List.of(id)).description(id).get();
      return (found.state() == TransactionState.COMPLETE_COMMIT
              || found.state() == TransactionState.PREPARE_COMMIT)
          && found.producerId() == transaction.getProducerId()
          && found.producerEpoch() <= transaction.getEpoch() + 1;
    } catch (ExecutionException e) {
      if (e.getCause() instanceof TransactionalIdNotFoundException) {
        return false;
      }
      throw new KafkaException("cannot look up the transaction " + id, e);
    }
  }
}
