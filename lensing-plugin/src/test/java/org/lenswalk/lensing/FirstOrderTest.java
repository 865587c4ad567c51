package org.lenswalk.lensing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.lenswalk.cmb.Spectrum.BB;
import static org.lenswalk.cmb.Spectrum.EE;
import static org.lenswalk.cmb.Spectrum.PP;
import static org.lenswalk.cmb.Spectrum.TE;
import static org.lenswalk.cmb.Spectrum.TT;
import static org.lenswalk.lensing.TestSpectra.CMB;
import static org.lenswalk.lensing.TestSpectra.plan;
import static org.lenswalk.lensing.TestSpectra.values;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.lenswalk.cmb.Spectra;
import org.lenswalk.cmb.Spectrum;

/** The linear response to the potential against the mode-coupling formulas of Hu (2000), which use no angles. */
class FirstOrderTest {
    private static final int BAND = 12;
    private static final int INPUT_LMAX = 4000;

    @Test
    void harmonicEqualsTheSumOver3jSymbols() {
        Spectra input = Spectra.EMPTY;
        for (Spectrum spectrum : List.of(TT, EE, BB, TE, PP)) {
            double size = spectrum == PP ? 1e-5 : 1;
            input = input.withDl(
                    spectrum,
                    values(INPUT_LMAX, l -> l > BAND ? 0 : size * (2 + Math.sin(l + 2.0 * spectrum.ordinal()))));
        }
        Spectra lensed = plan(LensingMethod.HARMONIC, 2 * BAND).lens(input);
        for (Spectrum spectrum : CMB) {
            for (int l = 2; l <= 2 * BAND; l++) {
                double expected = sphericalChange(input, spectrum, l);
                assertThat(lensed.cl(spectrum, l) - input.cl(spectrum, l))
                        .as("%s at l = %s", spectrum, l)
                        .isCloseTo(expected, within(1e-6 * Math.abs(expected) + 1e-13));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"FLAT", "FLAT_FIRST_ORDER"})
    void aWeakFlatLensEqualsTheConvolution(LensingMethod method) {
        Spectra input = Spectra.EMPTY;
        for (Spectrum spectrum : List.of(TT, EE, BB, TE, PP)) {
            input = input.withCl(spectrum, values(INPUT_LMAX, l -> smooth(spectrum, l)));
        }
        Spectra lensed = plan(method, 1000).lens(input);
        for (Spectrum spectrum : CMB) {
            for (int l : new int[] {155, 503, 1000}) {
                assertThat(lensed.cl(spectrum, l) - input.cl(spectrum, l))
                        .as("%s at l = %s", spectrum, l)
                        .isCloseTo(flatChange(spectrum, l), withinPercentage(0.01));
            }
        }
    }

    private static double sphericalChange(Spectra input, Spectrum spectrum, int l) {
        double spinOffset = switch (spectrum) {
            case TT -> 0;
            case TE -> 2;
            default -> 4;
        };
        double change = 0;
        for (int lens = 2; lens <= BAND; lens++) {
            double potential = input.cl(PP, lens);
            change -= (laplacian(l) - spinOffset)
                    * input.cl(spectrum, l)
                    * laplacian(lens)
                    * (2 * lens + 1)
                    * potential
                    / (8 * Math.PI);
            for (int source = 2; source <= BAND; source++) {
                double gradients = laplacian(lens) + laplacian(source) - laplacian(l);
                double coupling = gradients * gradients * (2 * lens + 1) * (2 * source + 1) / (16 * Math.PI);
                double scalar = threeJ(l, lens, source, 0);
                double tensor = threeJ(l, lens, source, 2);
                boolean even = (l + lens + source) % 2 == 0;
                change += coupling
                        * potential
                        * switch (spectrum) {
                            case TT -> scalar * scalar * input.cl(TT, source);
                            case TE -> scalar * tensor * input.cl(TE, source);
                            default -> tensor * tensor * input.cl(even == (spectrum == EE) ? EE : BB, source);
                        };
            }
        }
        return change;
    }

    private static double laplacian(int l) {
        return l * (l + 1.0);
    }

    /** Racah's formula for the symbol (a b c; m 0 -m). */
    private static double threeJ(int a, int b, int c, int m) {
        if (c > a + b || c < Math.abs(a - b)) {
            return 0;
        }
        double sum = 0;
        for (int k = Math.max(0, Math.max(b - c - m, a - c)); k <= Math.min(a + b - c, Math.min(a - m, b)); k++) {
            sum += Math.pow(-1, k) / factorials(k, a + b - c - k, a - m - k, b - k, c - b + m + k, c - a + k);
        }
        double triangle = factorials(a + b - c, a - b + c, b + c - a) / factorials(a + b + c + 1);
        return Math.pow(-1, a - b + m) * Math.sqrt(triangle * factorials(a + m, a - m, b, b, c + m, c - m)) * sum;
    }

    private static double factorials(int... numbers) {
        return Math.exp(Arrays.stream(numbers)
                .mapToDouble(CombinatoricsUtils::factorialLog)
                .sum());
    }

    /** C_l that vanish at the origin and far out, so that sums and integrals over l agree. */
    private static double smooth(Spectrum spectrum, double l) {
        double x = l / (300 + 40 * spectrum.ordinal());
        return (spectrum == PP ? 1e-22 : 1) * Math.pow(x, 4) * Math.exp(-x * x);
    }

    private static double flatChange(Spectrum spectrum, int l) {
        double cell = 25;
        double change = 0;
        for (double x = -3000 + cell / 2; x < 3000; x += cell) {
            for (double y = -3000 + cell / 2; y < 3000; y += cell) {
                double source = Math.sqrt(x * x + y * y);
                double lens = Math.sqrt((l - x) * (l - x) + y * y);
                double cos = (x * x - y * y) / (source * source);
                double moved = switch (spectrum) {
                    case TT -> smooth(TT, source);
                    case TE -> cos * smooth(TE, source);
                    default ->
                        cos * cos * smooth(spectrum, source)
                                + (1 - cos * cos) * smooth(spectrum == EE ? BB : EE, source);
                };
                change += Math.pow(x * (l - x) - y * y, 2) * smooth(PP, lens) * moved
                        - Math.pow(l * x, 2) * smooth(PP, source) * smooth(spectrum, l);
            }
        }
        return change * cell * cell / (4 * Math.PI * Math.PI);
    }
}
