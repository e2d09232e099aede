package io.driftline.state;

import io.driftline.config.JobSettings;
import io.driftline.core.model.ModelPlan;
import io.driftline.core.settings.Durations;
import io.driftline.core.settings.SettingsException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;

/**
 * The settings that a checkpoint was taken under, as far as its state depends on them. They are
 * stored as {@code path=value}.
 */
public final class SavedSettings {
  private static final String KEY = "input.key";
  private static final String EXPIRY = "state.expire-after";

  private final SortedMap<String, String> values;

  private SavedSettings(SortedMap<String, String> values) {
    this.values = values;
  }

  public static ListStateDescriptor<String> descriptor() {
    return new ListStateDescriptor<>("settings", Types.STRING);
  }

  public static SavedSettings of(JobSettings settings) {
    SortedMap<String, String> values = ModelPlan.changedShape(settings.model());
    values.put(KEY, Objects.requireNonNullElse(settings.input().key(), ""));
    Duration expiry = settings.state().expireAfter();
    values.put(EXPIRY, expiry == null ? "none" : Durations.format(expiry));
    return new SavedSettings(values);
  }

  public static SavedSettings parse(Iterable<String> assignments) {
    SortedMap<String, String> values = new TreeMap<>();
    assignments.forEach(
        text ->
            values.put(
                text.substring(0, text.indexOf('=')), text.substring(text.indexOf('=') + 1)));
    return new SavedSettings(values);
  }

  public List<String> assignments() {
    return values.entrySet().stream()
        .map(entry -> entry.getKey() + "=" + entry.getValue())
        .toList();
  }

  public boolean expiresLike(SavedSettings other) {
    return Objects.equals(values.get(EXPIRY), other.values.get(EXPIRY));
  }

  /**
   * Throws, naming each setting, if state that was saved under these settings cannot go on under
   * {@code now}.
   */
  public void requireFollowedBy(SavedSettings now, boolean mayRelearn) {
    if (!Objects.equals(values.get(KEY), now.values.get(KEY))) {
      throw new SettingsException(
          "The saved keys are values of another field: "
              + KEY
              + " was \""
              + values.get(KEY)
              + "\" and is now \""
              + now.values.get(KEY)
              + "\". Change it back, or choose another state folder.");
    }
    String changes = ModelPlan.differences(shape(), now.shape());
    if (!changes.isEmpty() && !mayRelearn) {
      throw new SettingsException(
          "The saved models cannot follow a changed setting: "
              + changes
              + ". Change it back, or add --set state.relearn=true to keep the place in the input and learn anew.");
    }
  }

  private Map<String, String> shape() {
    Map<String, String> shape = new TreeMap<>(values);
    shape.remove(EXPIRY);
    return shape;
  }
}
