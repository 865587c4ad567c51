package org.lenswalk.theory.internal;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.lenswalk.cmb.Cmb;
import org.lenswalk.cmb.Spectra;
import org.lenswalk.cmb.Spectrum;
import org.lenswalk.cmb.transfer.Harmonics;
import org.lenswalk.cmb.transfer.Harmonics.Band;
import org.lenswalk.cmb.transfer.Harmonics.Multipole;
import org.lenswalk.numerics.internal.SplineResampler;

/** C_l^XY = 4 pi int dln k P(k) Delta^X_l(k) Delta^Y_l(k) at a solver's multipoles, and its spline to every l. */
final class HarmonicIntegral {
    private final Harmonics harmonics;
    private final double[] lnK;
    private final double[] multipoles;
    private final int lmax;
    private final SplineResampler toEveryL;

    HarmonicIntegral(Harmonics harmonics, MultipoleSplines splines) {
        this.harmonics = harmonics;
        lmax = splines.lmax();
        lnK = Arrays.stream(harmonics.k()).map(Math::log).toArray();
        multipoles = harmonics.multipoles().stream().mapToDouble(Multipole::l).toArray();
        toEveryL = splines.through(multipoles);
    }

    /** Returns D_l of each spectrum at the solver's multipoles. PP holds only where the solver calls it exact. */
    Map<Spectrum, double[]> sample(PrimordialPower power, List<Spectrum> spectra) {
        double[] weight = power.at(lnK);
        double[] dlnk = harmonics.dlnk();
        for (int i = 0; i < weight.length; i++) {
            weight[i] *= 4 * Math.PI * dlnk[i];
        }
        double[][] dl = new double[spectra.size()][multipoles.length];
        // Multipoles outermost: a band is then read from memory once and from the cache for its other spectra.
        for (int i = 0; i < multipoles.length; i++) {
            Multipole multipole = harmonics.multipoles().get(i);
            for (int s = 0; s < dl.length; s++) {
                dl[s][i] = spectra.get(s).dlPerCl(multipole.l()) * cl(weight, multipole, spectra.get(s));
            }
        }
        Map<Spectrum, double[]> result = new EnumMap<>(Spectrum.class);
        for (int s = 0; s < dl.length; s++) {
            result.put(spectra.get(s), dl[s]);
        }
        return result;
    }

    /** Returns the splines through the result of {@link #sample}; {@code kind} names the spectra in a rejection. */
    Spectra atEveryL(Map<Spectrum, double[]> sampled, String kind) {
        Spectra spectra = Spectra.EMPTY;
        for (Map.Entry<Spectrum, double[]> entry : sampled.entrySet()) {
            double[] dl = Checks.finite(kind + " " + entry.getKey(), entry.getValue());
            spectra = spectra.withDl(entry.getKey(), toEveryL.apply(dl));
        }
        return spectra;
    }

    /**
     * Returns the exact linear potential spectrum less Limber's, indexed by L like {@code limber}. Beyond the last
     * exact multipole their relative difference falls as (L + 1/2)^-2, the order of Limber's error, so there is no step.
     */
    double[] limberError(double[] sampledExact, double[] limber) {
        double[] relative = new double[multipoles.length];
        double coefficient = 0;
        for (int i = 0; i < relative.length; i++) {
            int l = (int) multipoles[i];
            double nu = l + 0.5;
            if (l <= harmonics.exactPotentialLmax() && l < limber.length) {
                coefficient = (sampledExact[i] / limber[l] - 1) * nu * nu;
            }
            relative[i] = coefficient / (nu * nu);
        }
        double[] error = Arrays.copyOf(toEveryL.apply(relative), limber.length);
        for (int l = 2; l < error.length; l++) {
            error[l] = limber[l] * (l <= lmax ? error[l] : coefficient / ((l + 0.5) * (l + 0.5)));
        }
        return error;
    }

    private double cl(double[] weight, Multipole m, Spectrum spectrum) {
        double microkelvin = Cmb.TEMPERATURE_MICROKELVIN;
        return switch (spectrum) {
            case TT -> microkelvin * microkelvin * sum(weight, m.t(), m.t());
            case EE -> microkelvin * microkelvin * sum(weight, m.e(), m.e());
            case BB -> microkelvin * microkelvin * sum(weight, m.b(), m.b());
            case TE -> microkelvin * microkelvin * sum(weight, m.t(), m.e());
            case TP -> microkelvin * sum(weight, m.t(), m.potential());
            case EP -> microkelvin * sum(weight, m.e(), m.potential());
            case PP -> m.l() <= harmonics.exactPotentialLmax() ? sum(weight, m.potential(), m.potential()) : 0;
        };
    }

    private static double sum(double[] weight, Band x, Band y) {
        return BandKernel.BEST.overlap(weight, x, y);
    }
}
