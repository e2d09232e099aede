package io.driftline.bench;

import com.yahoo.labs.samoa.instances.Attribute;
import com.yahoo.labs.samoa.instances.DenseInstance;
import com.yahoo.labs.samoa.instances.Instance;
import com.yahoo.labs.samoa.instances.Instances;
import com.yahoo.labs.samoa.instances.InstancesHeader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import moa.classifiers.AbstractClassifier;
import moa.classifiers.meta.AdaptiveRandomForest;
import moa.classifiers.meta.StreamingRandomPatches;

/** A stream in MOA's own types, converted before anything is timed. */
public record Moa(List<Instance> events) {
  /** The streams on which Driftline's classifiers are compared with MOA's. */
  public static final List<String> STREAMS =
      List.of(
          "elec2.csv.gz",
          "noaa_weather.csv",
          "insects_gradual_balanced.csv.gz",
          "outdoor_objects.csv",
          "keystroke.csv",
          "covertype_15120.csv.gz",
          "image_segments.csv");

  private static final int TREES = 30;

  public static Moa of(double[][] rows, int[] classes) {
    int width = rows[0].length;
    List<Attribute> attributes = new ArrayList<>();
    IntStream.range(0, width).forEach(j -> attributes.add(new Attribute("x" + j)));
    attributes.add(
        new Attribute(
            "class",
            IntStream.rangeClosed(0, IntStream.of(classes).max().orElseThrow())
                .mapToObj(Integer::toString)
                .toList()));
    Instances header = new Instances("stream", attributes, 0);
    header.setClassIndex(width);
    List<Instance> events = new ArrayList<>();
    for (int i = 0; i < rows.length; i++) {
      double[] values = Arrays.copyOf(rows[i], width + 1);
      values[width] = classes[i];
      Instance event = new DenseInstance(1, values);
      event.setDataset(header);
      events.add(event);
    }
    return new Moa(events);
  }

  /** MOA's adaptive random forest, with 30 trees. */
  public static AbstractClassifier forest() {
    AdaptiveRandomForest forest = new AdaptiveRandomForest();
    forest.ensembleSizeOption.setValue(TREES);
    return forest;
  }

  /** MOA's Streaming Random Patches, with 30 trees. */
  public static AbstractClassifier patches() {
    StreamingRandomPatches patches = new StreamingRandomPatches();
    patches.ensembleSizeOption.setValue(TREES);
    return patches;
  }

  /**
   * Has a new learner predict each event, and then learn the one so many places back. Returns the
   * percentage that it got right.
   */
  public double accuracy(AbstractClassifier learner, int delay) {
    learner.prepareForUse();
    learner.setModelContext(new InstancesHeader(events.get(0).dataset()));
    int right = 0;
    for (int i = 0; i < events.size(); i++) {
      right += learner.correctlyClassifies(events.get(i)) ? 1 : 0;
      if (i >= delay) {
        learner.trainOnInstance(events.get(i - delay));
      }
    }
    return 100.0 * right / events.size();
  }
}
