package io.driftline.pipelines.kafka;

import io.driftline.core.settings.SettingsException;
import java.io.Serializable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A place written {@code kafka://host:port/name}, with one broker or several between commas.
 *
 * @param name a topic, or the prefix of the output topics
 */
public record KafkaAddress(String brokers, String name) implements Serializable {
  private static final String BROKER =
      "(?:[\\w.-]+|\\[[0-9a-fA-F:]+\\]):(?:[1-5]?\\d{1,4}|6[0-4]\\d{3}|65[0-4]\\d{2}|655[0-2]\\d|6553[0-5])";
  private static final Pattern FORM =
      Pattern.compile("kafka://(" + BROKER + "(?:," + BROKER + ")*)/([\\w.-]{1,230})/?");

  /**
   * The address, or null if the location is absent or a path. A location that is a malformed or
   * foreign URL is refused.
   */
  public static @Nullable KafkaAddress parse(@Nullable String location) {
    if (location == null
        || !(location.startsWith("kafka:") || location.matches("[a-zA-Z][a-zA-Z0-9+]+://.*"))) {
      return null;
    }
    if (location.contains("@")) {
      throw new SettingsException(
          "An address cannot hold a user name or password. Give them in the kafka.sasl.jaas.config setting.");
    }
    Matcher match = FORM.matcher(location);
    if (!match.matches()) {
      throw new SettingsException(
          "\""
              + location
              + "\" is neither a path nor a Kafka address. Write kafka://host:port/name, where the name has only letters, digits, dots, dashes and underscores.");
    }
    return new KafkaAddress(match.group(1), match.group(2));
  }

  @Override
  public String toString() {
    return "kafka://" + brokers + "/" + name;
  }
}
