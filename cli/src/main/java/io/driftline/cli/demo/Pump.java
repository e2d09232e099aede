package io.driftline.cli.demo;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.Locale;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * A simulated centrifugal pump. Each reading sums up one short duty cycle, run in the mode that the
 * demand called for. Flow follows the speed, pressure its square and power its cube (the affinity
 * laws), and the bearing's temperature moves slowly.
 */
final class Pump {
  private static final double HEAT_PERSISTENCE = 0.7;

  private final String name;
  private final Random random;
  private final double ratedFlow;
  private final double ratedPressure;
  private final double usualVibration;
  private final double usualTemperature;
  private double heat;
  private @Nullable Fault fault;

  private enum Mode {
    LOW(0.92),
    NORMAL(1),
    BOOST(1.08),
    FLUSH(1);

    private final double speed;

    Mode(double speed) {
      this.speed = speed;
    }
  }

  Pump(String name, long seed) {
    this.name = name;
    this.random = new Random(seed);
    ratedFlow = random.nextDouble(28, 40);
    ratedPressure = random.nextDouble(3.8, 5.2);
    usualVibration = random.nextDouble(1.8, 2.8);
    usualTemperature = random.nextDouble(54, 64);
  }

  String name() {
    return name;
  }

  @Nullable Fault fault() {
    return fault;
  }

  /** Gives the pump a fault, or with null repairs it. */
  void plant(@Nullable Fault next) {
    fault = next;
  }

  /** The next reading, as the JSON that the pump sends. */
  String read(Instant time) {
    Mode mode = nextMode();
    ObjectNode reading = JsonNodeFactory.instance.objectNode();
    reading.put("pump", name).put("time", time.toString()).put("mode", reported(mode));
    measure(mode, reading);
    if (fault == Fault.LOOSE_SENSOR && random.nextDouble() < 0.7) {
      reading.remove("temperature");
    }
    String json = reading.toString();
    String sent = fault == Fault.GARBLED_MESSAGE ? json.substring(0, json.length() * 2 / 3) : json;
    if (fault != null && !fault.lasting()) {
      fault = null;
    }
    return sent;
  }

  private void measure(Mode mode, ObjectNode reading) {
    double speed = mode.speed * noise(0.016);
    double opening =
        (mode == Mode.FLUSH ? 1.15 : 1) * when(Fault.CLOGGED_OUTLET, 0.8) * noise(0.025);
    double pressure = ratedPressure * speed * speed * (1.8 - 0.8 * opening) * noise(0.015);
    double vibration = usualVibration * speed * Math.exp(0.09 * random.nextGaussian());
    double friction = fault == Fault.WORN_BEARING ? 1.5 : 0;
    heat = HEAT_PERSISTENCE * heat + friction + 0.6 * random.nextGaussian();

    reading.put("flow", rounded(ratedFlow * speed * opening));
    reading.put("pressure", rounded(pressure * when(Fault.PRESSURE_SPIKE, 2.2)));
    reading.put("suction", rounded(1.2 * noise(0.04 * when(Fault.CAVITATION, 4))));
    reading.put(
        "power", rounded(0.04 * ratedFlow * ratedPressure * Math.pow(speed, 3) * noise(0.04)));
    reading.put("vibration", rounded(vibration * when(Fault.WORN_BEARING, 1.5)));
    reading.put("temperature", rounded(usualTemperature + heat));
  }

  private Mode nextMode() {
    if (fault == Fault.NEW_MODE && random.nextDouble() < 0.2) {
      return Mode.FLUSH;
    }
    double demand = random.nextDouble();
    return demand < 0.25 ? Mode.LOW : demand < 0.75 ? Mode.NORMAL : Mode.BOOST;
  }

  private String reported(Mode mode) {
    boolean swapped = fault == Fault.SWAPPED_MODES && (mode == Mode.LOW || mode == Mode.BOOST);
    Mode said = !swapped ? mode : mode == Mode.LOW ? Mode.BOOST : Mode.LOW;
    return said.name().toLowerCase(Locale.ROOT);
  }

  private double when(Fault cause, double factor) {
    return fault == cause ? factor : 1;
  }

  private double noise(double share) {
    return 1 + share * random.nextGaussian();
  }

  private static double rounded(double value) {
    return (double) Math.round(value * 1000) / 1000;
  }
}
