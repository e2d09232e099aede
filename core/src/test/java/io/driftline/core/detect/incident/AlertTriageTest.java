package io.driftline.core.detect.incident;

import static org.assertj.core.api.Assertions.assertThat;

import io.driftline.api.result.Alert;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AlertTriageTest {
  @ParameterizedTest
  @CsvSource({"0.9, 0.1, true", "-0.8, -0.3, true", "0, 0.75, true", "-0.06, 0.52, false"})
  void onlyACloseLinkThatBreaksOrFormsIsNews(double before, double after, boolean news) {
    Alert.Feature link = new Alert.Feature("a", "correlation", 1, before, after, "b", null);
    Alert alert =
        new Alert("id", "change", "k", 9000, null, 6.0, 5.0, "", List.of(link), null, null);
    assertThat(new AlertTriage().isNews(alert, 9000)).isEqualTo(news);
  }
}
