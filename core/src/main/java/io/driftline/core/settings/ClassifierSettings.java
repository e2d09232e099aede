package io.driftline.core.settings;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** How events are classified. */
public record ClassifierSettings(
    @Setting(
            value = "auto",
            doc = "How events are classified.",
            shapesState = true,
            choices = {
              "auto",
              "foley-sammon",
              "uncorrelated",
              "kernel-foley-sammon",
              "regularized",
              "kernel-regularized",
              "folda",
              "extended-fda",
              "mm-mpm",
              "mm-fda",
              "nu-svm",
              "l2-nu-svm",
              "quadro",
              "em"
            })
        String method,
    @Setting(
            value = "false",
            doc = "Treat all classes as equally likely, so that rare ones are predicted too.")
        boolean balanced,
    @Setting(
            value = "all",
            choices = {"all", "selected"},
            shapesState = true,
            doc =
                "Whether the classifier uses every feature, or only those that `selection` picks.")
        String features,
    @Setting(
            value = "100",
            min = 2,
            max = 1000,
            doc = "The most classes that a key learns. Input with a further label is rejected.")
        int maxClasses,
    @Setting(
            doc =
                "A file with a `models` record, which predicts for each new key until the key's own model is better.")
        @Nullable String startFrom,
    @Setting(
            value = "5000",
            min = 1,
            doc =
                "A key's events and late labels between `models` records. A new key publishes sooner.")
        int publishEvery,
    @Inline DiscriminantSettings discriminant,
    @Inline EmSettings em)
    implements Serializable {}
