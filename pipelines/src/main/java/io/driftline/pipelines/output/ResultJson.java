package io.driftline.pipelines.output;

import io.driftline.api.result.Alert;
import io.driftline.api.result.Metrics;
import io.driftline.api.result.Projection;
import io.driftline.api.result.PublishedModel;
import io.driftline.api.result.Reject;
import io.driftline.api.result.Result;
import io.driftline.api.result.Selection;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes results as the JSON objects of the outputs. One instance serves one thread. */
public final class ResultJson {
  private final JsonFields json = new JsonFields();

  /** The result as UTF-8, with no line break. */
  public byte[] encode(Result result) {
    try {
      json.begin();
      if (result instanceof Projection projection) {
        write(projection);
      } else if (result instanceof Alert alert) {
        write(alert);
      } else if (result instanceof Selection selection) {
        write(selection);
      } else if (result instanceof PublishedModel model) {
        write(model);
      } else if (result instanceof Metrics metrics) {
        write(metrics);
      } else {
        write((Reject) result);
      }
      return json.end();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void write(Projection projection) throws IOException {
    place(projection.key(), projection.seq(), projection.time());
    json.text("id", projection.id());
    json.text("label", projection.label());
    json.text("predicted", projection.predicted());
    json.scores("probabilities", projection.classes(), projection.probabilities());
    json.scores("projection", projection.projection());
    json.whole("model_version", projection.modelVersion());
    json.scores("variates", projection.variates());
    json.score("outlier_score", projection.outlierScore());
    json.score("change_score", projection.changeScore());
    json.flag("changed", projection.changed());
  }

  private void write(Alert alert) throws IOException {
    json.text("id", alert.id());
    json.text("type", alert.type());
    place(alert.key(), alert.seq(), alert.time());
    json.score("score", alert.score());
    json.score("threshold", alert.threshold());
    json.text("summary", alert.summary());
    json.objects(
        "features",
        alert.features(),
        feature -> {
          json.text("name", feature.name());
          json.text("kind", feature.kind());
          json.text("value", feature.value());
          json.text("with", feature.with());
          json.score("share", feature.share());
          json.exact("before", feature.before());
          json.exact("after", feature.after());
        });
    if (alert.onsetSeq() != null) {
      json.whole("onset_seq", alert.onsetSeq());
    }
    json.time("onset_time", alert.onsetTime());
  }

  private void write(Selection selection) throws IOException {
    place(selection.key(), selection.seq(), selection.time());
    json.text("method", selection.method());
    json.objects(
        "selected",
        selection.selected(),
        feature -> {
          json.text("name", feature.name());
          json.text("value", feature.value());
          json.text("group", feature.group());
          json.score("weight", feature.weight());
        });
    json.data("entered", selection.entered());
    json.data("left", selection.left());
    json.score("correlation", selection.correlation());
  }

  private void write(PublishedModel model) throws IOException {
    place(model.key(), model.seq(), model.time());
    json.whole("model_version", model.modelVersion());
    json.text("method", model.method());
    json.data("classes", model.classes());
    json.data("features", model.features());
    json.data("model", model.model());
  }

  private void write(Metrics metrics) throws IOException {
    place(metrics.key(), metrics.seq(), metrics.time());
    json.text("status", metrics.status());
    json.data("counts", metrics.counts());
    json.score("accuracy", metrics.accuracy());
    json.score("kappa", metrics.kappa());
    json.score("baseline_accuracy", metrics.baselineAccuracy());
    json.score("baseline_kappa", metrics.baselineKappa());
    json.scores(
        "recall",
        List.copyOf(metrics.recall().keySet()),
        metrics.recall().values().stream().mapToDouble(Double::doubleValue).toArray());
    json.score("change_score", metrics.changeScore());
    json.score("change_threshold", metrics.changeThreshold());
    json.score("outlier_threshold", metrics.outlierThreshold());
    json.flag("changed", metrics.changed());
    json.flag("muted", metrics.muted());
    if (!metrics.leftOut().isEmpty()) {
      json.data("left_out", metrics.leftOut());
    }
  }

  private void write(Reject reject) throws IOException {
    json.text("key", reject.key());
    json.text("reason", reject.reason());
    json.text("source", reject.source());
    json.text("raw", reject.raw());
  }

  private void place(String key, long seq, @Nullable Instant time) throws IOException {
    json.text("key", key);
    json.whole("seq", seq);
    json.time("time", time);
  }
}
