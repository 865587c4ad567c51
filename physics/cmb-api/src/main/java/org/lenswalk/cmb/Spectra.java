package org.lenswalk.cmb;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;

/**
 * Immutable angular power spectra, indexed by the multipole itself. Each has its own lmax, and l = 0 and 1 hold zero.
 * {@link Spectrum} gives the units and the factor between C_l and D_l.
 */
public final class Spectra {
    /** Holds no spectrum; {@link #withDl} and {@link #withCl} add them. */
    public static final Spectra EMPTY = new Spectra(new EnumMap<>(Spectrum.class));

    private final Map<Spectrum, Supplier<double[]>> dl;

    private Spectra(Map<Spectrum, Supplier<double[]>> dl) {
        this.dl = dl;
    }

    /** Returns a copy in which {@code spectrum} has D_l = {@code dlByL[l]}. */
    public Spectra withDl(Spectrum spectrum, double[] dlByL) {
        return with(spectrum, dlByL.clone());
    }

    /**
     * Returns a copy in which {@code spectrum} is computed only if it is read. {@code dlByL} must give the same D_l
     * whenever and from whichever thread it is called, in a new array.
     */
    public Spectra withLazyDl(Spectrum spectrum, Supplier<double[]> dlByL) {
        AtomicReference<double[]> kept = new AtomicReference<>();
        return holding(spectrum, () -> {
            if (kept.get() == null) {
                kept.set(cleaned(spectrum, dlByL.get()));
            }
            return Objects.requireNonNull(kept.get());
        });
    }

    /** Returns a copy in which {@code spectrum} has C_l = {@code clByL[l]}. */
    public Spectra withCl(Spectrum spectrum, double[] clByL) {
        double[] values = new double[clByL.length];
        Arrays.setAll(values, l -> clByL[l] * spectrum.dlPerCl(l));
        return with(spectrum, values);
    }

    /** Tells whether this spectrum is present. */
    public boolean has(Spectrum spectrum) {
        return dl.containsKey(spectrum);
    }

    /** Returns the last multipole of this spectrum. */
    public int lmax(Spectrum spectrum) {
        return upTo(spectrum, 0).length - 1;
    }

    /** Returns D_l. */
    public double dl(Spectrum spectrum, int l) {
        return upTo(spectrum, l)[l];
    }

    /** Returns C_l. */
    public double cl(Spectrum spectrum, int l) {
        double value = dl(spectrum, l);
        return l < 2 ? 0 : value / spectrum.dlPerCl(l);
    }

    /** Returns a new array of D_l for l = 0..lmax. */
    public double[] dlUpTo(Spectrum spectrum, int lmax) {
        return Arrays.copyOf(upTo(spectrum, lmax), lmax + 1);
    }

    /** Returns a new array of C_l for l = 0..lmax. */
    public double[] clUpTo(Spectrum spectrum, int lmax) {
        double[] values = dlUpTo(spectrum, lmax);
        for (int l = 2; l <= lmax; l++) {
            values[l] /= spectrum.dlPerCl(l);
        }
        return values;
    }

    private Spectra with(Spectrum spectrum, double[] owned) {
        double[] values = cleaned(spectrum, owned);
        return holding(spectrum, () -> values);
    }

    private static double[] cleaned(Spectrum spectrum, double[] owned) {
        if (owned.length < 3) {
            throw new IllegalArgumentException(spectrum + " must reach l = 2; the array's index is the multipole");
        }
        owned[0] = 0;
        owned[1] = 0;
        return owned;
    }

    private Spectra holding(Spectrum spectrum, Supplier<double[]> values) {
        Map<Spectrum, Supplier<double[]>> copy = new EnumMap<>(dl);
        copy.put(spectrum, values);
        return new Spectra(copy);
    }

    private double[] upTo(Spectrum spectrum, int l) {
        Supplier<double[]> source = dl.get(spectrum);
        if (source == null) {
            throw new IllegalArgumentException(
                    "There is no %s among these spectra: %s".formatted(spectrum, dl.keySet()));
        }
        double[] values = source.get();
        if (l >= values.length) {
            throw new IllegalArgumentException(
                    "%s stops at l=%s, but l=%s was read. Ask for it in the likelihood's signature."
                            .formatted(spectrum, values.length - 1, l));
        }
        return values;
    }
}
