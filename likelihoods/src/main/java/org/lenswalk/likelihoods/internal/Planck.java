package org.lenswalk.likelihoods.internal;

import org.lenswalk.spi.Inputs;
import org.lenswalk.spi.Parameter;
import org.lenswalk.spi.Prior;

/** What Planck's data sets share. */
public final class Planck {
    /** The calibration of the maps. The theory's CMB spectra are divided by its square. */
    public static final Parameter CALIBRATION = Parameter.named("A_planck", "y_\\mathrm{cal}")
            .sampledFrom(Prior.normal(1, 0.0025))
            .alsoCalled("calPlanck");

    public static final String SPECTRA_PAPER = "Planck Collaboration, Planck 2018 results V, arXiv:1907.12875";

    private Planck() {}

    /** Returns the factor on the theory's CMB spectra. */
    public static double scale(Inputs inputs) {
        double y = inputs.value(CALIBRATION);
        return 1 / (y * y);
    }
}
