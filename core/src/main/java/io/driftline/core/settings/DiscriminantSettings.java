package io.driftline.core.settings;

import java.io.Serializable;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The memory, refits and parameters of the single-discriminant methods. */
public record DiscriminantSettings(
    @Setting(
            value = "512",
            min = 8,
            doc = "Events of a class after which an old one counts half. Not used by `auto`.")
        double halfLife,
    @Setting(
            value = "none",
            unset = "none",
            min = 8,
            max = 100_000,
            shapesState = true,
            doc =
                "Learn from just this many of the latest labelled events, in place of `half-life`. They are kept in the state. Not used by `auto` or `em`.")
        @Nullable Integer window,
    @Setting(
            value = "auto",
            unset = "auto",
            min = 1,
            doc =
                "Labelled events between refits. `auto` refits less often while the model is stable. Not used by the methods `auto` and `em`.")
        @Nullable Integer refitEvery,
    @Setting(
            value = "none",
            unset = "none",
            doc =
                "Event time between refits, such as `10m`. With `refit-every`, whichever comes first. Not used by `auto` or `em`.")
        @Nullable Duration refitInterval,
    @Setting(
            value = "auto",
            unset = "auto",
            min = 1,
            max = 256,
            doc =
                "Discriminant vectors to find, at most. `auto` is one less than the classes, or one less than twice the classes for `foley-sammon`, `kernel-foley-sammon` and `folda`; up to 100.")
        @Nullable Integer dimensions,
    @Setting(
            value = "auto",
            unset = "auto",
            min = 0,
            max = 1000,
            doc =
                "What a discriminant adds to each variance, as a share of it. 0 gives the pseudoinverse form of `regularized` and `kernel-regularized`.")
        @Nullable Double ridge,
    @Setting(
            value = "auto",
            unset = "auto",
            min = 0.01,
            max = 4,
            doc =
                "Size of the classes' ellipsoids, as a share of the size at which they touch. `extended-fda` takes any; `mm-mpm` and `mm-fda` stop at 0.99.")
        @Nullable Double kappa,
    @Setting(
            value = "auto",
            unset = "auto",
            min = 0.01,
            max = 1,
            doc =
                "For `nu-svm` and `l2-nu-svm`, the least share of each class that carries the boundary. It is raised if the classes overlap too much for it.")
        @Nullable Double nu)
    implements Serializable {}
