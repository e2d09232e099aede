package io.driftline.core.settings;

import java.io.Serializable;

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
    @Inline DiscriminantSettings discriminant,
    @Inline EmSettings em)
    implements Serializable {}
