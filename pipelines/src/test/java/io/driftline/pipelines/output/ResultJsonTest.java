package io.driftline.pipelines.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.core.io.NumberOutput;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.driftline.api.result.Projection;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResultJsonTest {
  private static String text(double value) {
    char[] digits = new char[Decimals.LONGEST];
    return new String(digits, 0, Decimals.write(value, digits));
  }

  @Property(seed = "1", tries = 3000)
  void anyNumberIsValidJsonRightToNineDigits(@ForAll long seed) {
    Random random = new Random(seed);
    double value =
        random.nextGaussian()
            * Math.pow(
                10, random.nextBoolean() ? random.nextInt(-8, 12) : random.nextInt(-280, 307));
    assertThat(text(value)).matches("-?(0|[1-9]\\d*)\\.\\d+(e-?\\d+)?");
    assertThat(Double.parseDouble(text(value)))
        .isCloseTo(value, within(5.001e-9 * Math.abs(value)));
    assertThat(new BigDecimal(text(value)).stripTrailingZeros().precision()).isLessThanOrEqualTo(9);
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0.0",
    "-0.0, 0.0",
    "1, 1.0",
    "0.99999999999, 1.0",
    "1000, 1000.0",
    "0.001, 0.001",
    "-0.25, -0.25",
    "0.00001, 1.0e-5",
    "4.9e-324, 0.0",
    "1.7976931348623157e308, 1.79769313e308"
  })
  void edgesAreWrittenPlainly(double value, String expected) {
    assertThat(text(value)).isEqualTo(expected);
  }

  @Test
  void unknownValuesAreLeftOutAndTextStaysText() throws IOException {
    String key = "a\"\n\u0000😀\uD800x";
    byte[] json =
        new ResultJson()
            .encode(
                new Projection(
                    key,
                    3,
                    Instant.EPOCH,
                    null,
                    null,
                    "y",
                    List.of("y"),
                    new double[] {1},
                    new double[] {Double.NaN},
                    2,
                    new double[0],
                    Double.POSITIVE_INFINITY,
                    null,
                    false));
    assertThat(new ObjectMapper().readTree(json).get("key").asText()).isEqualTo(key);
    assertThat(new String(json, StandardCharsets.UTF_8))
        .doesNotContain("\n")
        .endsWith(
            "\"seq\":3,\"time\":\"1970-01-01T00:00:00Z\",\"predicted\":\"y\",\"probabilities\":{\"y\":1.0},\"projection\":[null],\"model_version\":2,\"changed\":false}");
  }

  @Property(seed = "1", tries = 50)
  void numberThatIsCalledExactIsWrittenAsJacksonWritesIt(@ForAll long seed) {
    Random random = new Random(seed);
    int exact = 0;
    for (int i = 0; i < 2000; i++) {
      long digits = random.nextLong() >> random.nextInt(20, Long.SIZE);
      double value = Double.parseDouble(digits + "e" + random.nextInt(-12, 3));
      if (Decimals.isExact(value)) {
        exact++;
        assertThat(text(value)).isEqualTo(NumberOutput.toString(value, true));
      }
    }
    assertThat(exact).isGreaterThan(300);
  }
}
