package org.lenswalk.spi;

import java.util.List;

/**
 * Some of a likelihood's data beside the model, for one plot. Labels are text, with TeX between dollar signs.
 *
 * @param title tells it from the likelihood's other comparisons, such as "TT"
 */
public record Comparison(String title, String xLabel, String yLabel, List<Datum> data) {
    public Comparison {
        data = List.copyOf(data);
    }

    /**
     * One measurement.
     *
     * @param error one standard deviation; it serves the eye, and the likelihood need not be normal or uncorrelated
     * @param model the prediction as the likelihood compares it: binned, calibrated and with its foregrounds
     */
    public record Datum(double x, double value, double error, double model) {}
}
