package io.driftline.dashboard.feed;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.NoSuchFileException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.SaslAuthenticationException;
import org.junit.jupiter.api.Test;

class KafkaProblemsTest {
  @Test
  void sentencesNameTheCauseAndQuoteNoValue() {
    assertThat(describe(new ConfigException("security.protocol", "s3cret", "unknown")))
        .isEqualTo("The Kafka client cannot use the value of kafka.security.protocol.");
    assertThat(describe(new SaslAuthenticationException("s3cret")))
        .contains("credentials")
        .doesNotContain("s3cret");
    assertThat(describe(new IllegalArgumentException("Value not specified for key 's3cret'")))
        .contains("IllegalArgumentException")
        .doesNotContain("s3cret");
    assertThat(describe(new NoSuchFileException("trust.jks"))).contains("trust.jks");
  }

  private static String describe(Exception cause) {
    return KafkaProblems.describe(
        new KafkaException("Failed to construct kafka consumer", cause), "broker:9092");
  }
}
