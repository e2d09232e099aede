package io.driftline.pipelines.sizing;

/**
 * What a key's memory depends on, beside the settings.
 *
 * @param features the encoded columns, of which each category is one
 * @param classes 0 if there are no labels
 * @param waits whether events have ids and no label, so that they wait for one
 */
public record KeyShape(int features, int classes, boolean waits) {}
