package io.driftline.core.settings;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares a record component as a setting, named by the component in kebab case.
 *
 * <p>Its type is {@code int}, {@code long}, {@code double}, {@code boolean}, {@code String}, {@code
 * Duration} or an enum; or {@code List<String>} or {@code Map<String, String>}, which default to
 * empty. A component that is a record and has no annotation is a section of settings.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Setting {
  /** One or two sentences for the manual. */
  String doc();

  /**
   * The default, as a user would write it. If it is empty or {@link #unset}, the default is null
   * and the type is boxed.
   */
  String value() default "";

  /** A word that a user may write for null, such as {@code none} or {@code auto}. */
  String unset() default "";

  /** The smallest value allowed. */
  double min() default Double.NEGATIVE_INFINITY;

  /** The largest value allowed. */
  double max() default Double.POSITIVE_INFINITY;

  /** The words allowed for a string, if they are limited. */
  String[] choices() default {};

  /** Whether saved models depend on the value, so that they cannot be resumed under another. */
  boolean shapesState() default false;
}
