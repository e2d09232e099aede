package io.driftline.pipelines.kafka;

import static java.util.Objects.requireNonNull;

import io.driftline.core.settings.Durations;
import io.driftline.core.settings.SettingsException;
import io.driftline.pipelines.output.Output;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicExistsException;

/**
 * Reaches a broker before the job does, so that a wrong address or password is told at once, and
 * creates the topics that are missing.
 */
public final class Topics {
  private static final Duration PATIENCE = Duration.ofSeconds(15);

  /** No broker answered. */
  public static final class UnreachableException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    UnreachableException(KafkaAddress address) {
      super(
          "No Kafka broker answered at "
              + address.brokers()
              + " within "
              + Durations.format(PATIENCE)
              + ". Check the address, that the broker is running, and kafka.security.protocol if it uses TLS or SASL.");
    }
  }

  private Topics() {}

  /** Makes sure that the topic exists. Returns whether it had to be created. */
  public static boolean ensureInput(KafkaAddress address, Map<String, String> settings) {
    return ensure(address, settings, List.of(topic(address.name())));
  }

  public static void ensureOutputs(KafkaAddress prefix, Map<String, String> settings) {
    ensure(
        prefix,
        settings,
        Stream.of(Output.values())
            .map(
                output ->
                    topic(output.topic(prefix.name()))
                        .configs(
                            output == Output.MODELS
                                ? Map.of("cleanup.policy", "compact")
                                : Map.of()))
            .toList());
  }

  private static NewTopic topic(String name) {
    return new NewTopic(name, Optional.empty(), Optional.empty());
  }

  private static boolean ensure(
      KafkaAddress address, Map<String, String> settings, List<NewTopic> topics) {
    Admin admin = connect(address, settings);
    try {
      Set<String> existing = admin.listTopics().names().get();
      List<NewTopic> missing =
          topics.stream().filter(topic -> !existing.contains(topic.name())).toList();
      for (Future<Void> creation : admin.createTopics(missing).values().values()) {
        awaitCreation(creation);
      }
      return !missing.isEmpty();
    } catch (ExecutionException e) {
      throw explain(requireNonNull(e.getCause()), address, settings);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new UnreachableException(address);
    } finally {
      admin.close(Duration.ZERO);
    }
  }

  private static Admin connect(KafkaAddress address, Map<String, String> settings) {
    Properties properties = KafkaClients.properties(address, settings);
    properties.put("default.api.timeout.ms", Long.toString(PATIENCE.toMillis()));
    properties.put("request.timeout.ms", Long.toString(PATIENCE.toMillis()));
    try {
      return Admin.create(properties);
    } catch (KafkaException | IllegalArgumentException e) {
      String cause = String.valueOf(ExceptionUtils.getRootCause(e).getMessage());
      throw new SettingsException(
          "Cannot connect to Kafka at "
              + address.brokers()
              + ": "
              + KafkaClients.redact(cause, settings)
              + ". Check the address and the kafka.* settings.");
    }
  }

  private static void awaitCreation(Future<Void> creation)
      throws ExecutionException, InterruptedException {
    try {
      creation.get();
    } catch (ExecutionException e) {
      if (!(e.getCause() instanceof TopicExistsException)) {
        throw e;
      }
    }
  }

  private static RuntimeException explain(
      Throwable cause, KafkaAddress address, Map<String, String> settings) {
    if (cause instanceof TimeoutException) {
      return new UnreachableException(address);
    }
    String said = KafkaClients.redact(String.valueOf(cause.getMessage()), settings);
    if (cause instanceof AuthenticationException) {
      return new SettingsException(
          "Kafka at "
              + address.brokers()
              + " refused the login: "
              + said
              + ". Check the user name, the password and the certificates in the kafka.* settings.");
    }
    String remedy =
        cause instanceof AuthorizationException
            ? " Create the topics yourself, or grant the right to."
            : "";
    return new SettingsException(
        "Kafka could not create the topics of " + address + ": " + said + remedy);
  }
}
