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

  /**
   * Has a new learner predict and then learn each event. Returns the percentage that it got right.
   */
  public double accuracy(AbstractClassifier learner) {
    learner.prepareForUse();
    learner.setModelContext(new InstancesHeader(events.get(0).dataset()));
    int right = 0;
    for (Instance event : events) {
      right += learner.correctlyClassifies(event) ? 1 : 0;
      learner.trainOnInstance(event);
    }
    return 100.0 * right / events.size();
  }
}
