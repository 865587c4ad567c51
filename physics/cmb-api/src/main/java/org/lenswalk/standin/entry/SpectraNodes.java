package org.lenswalk.standin.entry;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.lenswalk.cmb.Spectra;
import org.lenswalk.cmb.Spectrum;

/**
 * Writes spectra as a few numbers for the sampler to fit, and back: D_l over an amplitude, at some multipoles. The
 * sampler rebuilds spectra some 100,000 times, so the count of numbers sets its speed.
 */
public final class SpectraNodes {
    /** Reionization's EE goes as tau^2. Its root is nearly linear, and the square of a fit is never negative. */
    private static final int LAST_ROOTED_L = 40;

    /** With 30 nodes to an acoustic peak, a cubic is good to 2e-5. */
    private static final int ACOUSTIC_SPACING = 10;

    private static final int BB_SPACING = 20;

    private final List<Spectrum> spectra;
    private final List<MultipoleNodes> nodes;
    private final boolean scalar;

    /** For the smooth spectra of scalar modes, with or without tensors added. */
    public SpectraNodes(List<Spectrum> spectra, int lmax) {
        this(spectra, lmax, true, false);
    }

    /**
     * For any spectra.
     *
     * @param scalar false if they are the tensors' alone, which vanish with r
     * @param everyL whether they may have features too sharp to interpolate
     */
    public SpectraNodes(List<Spectrum> spectra, int lmax, boolean scalar, boolean everyL) {
        this.spectra = List.copyOf(spectra);
        this.scalar = scalar;
        MultipoleNodes acoustic = new MultipoleNodes(lmax, everyL ? 1 : ACOUSTIC_SPACING);
        nodes = spectra.stream()
                .map(spectrum -> everyL || (spectrum != Spectrum.BB && spectrum != Spectrum.PP)
                        ? acoustic
                        : new MultipoleNodes(lmax, spectrum == Spectrum.BB ? BB_SPACING : lmax))
                .toList();
    }

    /** Returns the numbers of some spectra, each divided by its amplitude. */
    public double[] toNumbers(Spectra value, ToDoubleFunction<Spectrum> amplitude) {
        double[] numbers =
                new double[nodes.stream().mapToInt(MultipoleNodes::count).sum()];
        int next = 0;
        for (int s = 0; s < spectra.size(); s++) {
            Spectrum spectrum = spectra.get(s);
            double divisor = amplitude.applyAsDouble(spectrum);
            for (int n = 0; n < nodes.get(s).count(); n++) {
                int l = nodes.get(s).multipole(n);
                double number = value.dl(spectrum, l) / divisor;
                numbers[next++] = isRooted(spectrum, l) ? Math.sqrt(Math.max(0, number)) : number;
            }
        }
        return numbers;
    }

    /** Undoes {@link #toNumbers}. */
    public Spectra fromNumbers(double[] numbers, ToDoubleFunction<Spectrum> amplitude) {
        Spectra value = Spectra.EMPTY;
        int next = 0;
        for (int s = 0; s < spectra.size(); s++) {
            Spectrum spectrum = spectra.get(s);
            MultipoleNodes own = nodes.get(s);
            double factor = amplitude.applyAsDouble(spectrum);
            double[] atNodes = new double[own.count()];
            for (int n = 0; n < atNodes.length; n++) {
                double number = numbers[next++];
                atNodes[n] = factor * (isRooted(spectrum, own.multipole(n)) ? number * number : number);
            }
            value = value.withLazyDl(spectrum, () -> own.interpolated(atNodes));
        }
        return value;
    }

    private boolean isRooted(Spectrum spectrum, int l) {
        return scalar && spectrum == Spectrum.EE && l <= LAST_ROOTED_L;
    }
}
