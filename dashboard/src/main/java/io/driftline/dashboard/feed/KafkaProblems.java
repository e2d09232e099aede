package io.driftline.dashboard.feed;

import java.nio.file.NoSuchFileException;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TopicAuthorizationException;

/** Puts the Kafka client's failures into words. Its own messages can quote a secret. */
final class KafkaProblems {
  private KafkaProblems() {}

  static String describe(KafkaException failure, String servers) {
    String kafka = "Kafka at " + servers;
    Throwable last = failure;
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof RetriableException) {
        return kafka + " does not answer.";
      } else if (cause instanceof AuthenticationException) {
        return kafka + " did not accept the credentials or certificates in the kafka.* settings.";
      } else if (cause instanceof TopicAuthorizationException denied) {
        return kafka
            + " does not allow reading "
            + new TreeSet<>(denied.unauthorizedTopics())
            + ".";
      } else if (cause instanceof NoSuchFileException missing) {
        return "The kafka.* settings name a file that does not exist: " + missing.getFile() + ".";
      } else if (cause instanceof ConfigException) {
        return misconfigured(String.valueOf(cause.getMessage()), kafka);
      }
      last = cause;
    }
    return kafka
        + " cannot be read ("
        + last.getClass().getSimpleName()
        + "). Check the kafka.* settings.";
  }

  private static String misconfigured(String message, String kafka) {
    Matcher setting = Pattern.compile(" for configuration ([a-z0-9.]+)").matcher(message);
    if (setting.find()) {
      return "The Kafka client cannot use the value of kafka." + setting.group(1) + ".";
    }
    return message.contains("bootstrap")
        ? kafka + " cannot be found: check the host's name and the port."
        : "The Kafka client cannot use the kafka.* settings.";
  }
}
