package org.lenswalk.lensing;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.lenswalk.spi.InputException;

/** A way to lens spectra. All but the last are from Challinor and Lewis (2005), astro-ph/0502425. */
public enum LensingMethod {
    /** {@link #FULL} on small angles only, with sampled multipoles. */
    FAST,
    /** Correlation functions on the whole sphere: non-perturbative in sigma^2, second order in C_gl,2. */
    FULL,
    /** {@link #FULL} with the terms in C_gl, to second order. */
    FULL_CGL,
    /** The flat-sky limit: non-perturbative in sigma^2, second order in C_gl,2. */
    FLAT,
    /** The flat-sky limit: non-perturbative in sigma^2, first order in C_gl,2. */
    FLAT_FIRST_ORDER,
    /** First order in the potential's spectrum (Hu 2000). Wrong by percents past l = 1000; for comparison only. */
    HARMONIC;

    /** Returns the name that users write, such as {@code full-cgl}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Returns every method's label. */
    public static List<String> labels() {
        return Arrays.stream(values()).map(LensingMethod::label).toList();
    }

    /**
     * Returns the method with this label, in any letter case.
     *
     * @throws InputException if there is none
     */
    public static LensingMethod named(String label) {
        return Arrays.stream(values())
                .filter(method -> method.label().equalsIgnoreCase(label.strip()))
                .findFirst()
                .orElseThrow(() -> new InputException("There is no lensing method '%s'. Use one of: %s."
                        .formatted(label, String.join(", ", labels()))));
    }
}
