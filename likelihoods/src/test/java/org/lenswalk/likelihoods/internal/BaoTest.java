package org.lenswalk.likelihoods.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.SimpsonIntegrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lenswalk.cmb.Distances;

/** Expected values with CAMB's distances are printed by src/test/python/cobaya_reference.py. */
class BaoTest {
    private static final List<Double> REDSHIFTS = List.of(0.295, 0.51, 0.706, 0.934, 1.321, 1.484, 2.33);
    private static final double[] HUBBLE = {
        78.71489768103955,
        89.50811110213601,
        100.92617977934108,
        115.8743631882134,
        144.75893258979107,
        158.08055985564826,
        236.3381087516122
    };
    private static final double[] COMOVING = {
        1219.976966255301,
        1988.806105587938,
        2607.42212635977,
        3239.801873485713,
        4136.121369291926,
        4459.162842167537,
        5770.550209846595
    };
    private static final Distances CAMB =
            new Expansion(z -> HUBBLE[REDSHIFTS.indexOf(z)], z -> COMOVING[REDSHIFTS.indexOf(z)], 147.26958143917332);

    @TempDir
    Path folder;

    private record Expansion(DoubleUnaryOperator hubble, DoubleUnaryOperator comoving, double dragHorizonMpc)
            implements Distances {
        @Override
        public double hubbleKmSMpc(double z) {
            return hubble.applyAsDouble(z);
        }

        @Override
        public double comovingDistanceMpc(double z) {
            return comoving.applyAsDouble(z);
        }
    }

    /** Cobaya's own tests hold 30.48 and 2.24 for the first two. */
    @ParameterizedTest
    @CsvSource({
        "all, 30.479949716",
        "elg2, 2.238082455",
        "bgs, 2.404103882",
        "lrg3pluselg1, 7.187227563",
        "lrg1, 4.445309592",
        "lrg2, 13.976020850",
        "lya, 0.134575376",
        "qso, 0.094630033"
    })
    void desiMatchesCobaya(String tracer, double chi2) {
        assertThat(new Trial("bao.desi_dr2.desi_bao_" + tracer).chi2(CAMB)).isCloseTo(chi2, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"0.3, 101, 11.837080", "0.29746, 101.540, 10.27104"})
    void desiMatchesMatterAndLambdaAlone(double matter, double horizonMpcOverH, double chi2) {
        DoubleUnaryOperator hubble = z -> 100 * Math.sqrt(matter * Math.pow(1 + z, 3) + 1 - matter);
        DoubleUnaryOperator comoving = z -> new SimpsonIntegrator(1e-11, 0, 3, 30)
                .integrate(1 << 20, x -> Distances.LIGHT_KM_S / hubble.applyAsDouble(x), 0, z);

        assertThat(new Trial("bao.desi_dr2").chi2(new Expansion(hubble, comoving, horizonMpcOverH)))
                .isCloseTo(chi2, within(1e-5));
    }

    @Test
    void everyQuantityMatchesCobaya() {
        String file = Trial.write(folder, "own.txt", """
                0.295 1200 20 DV_over_rs
                0.51 1950 30 DM_over_rs
                0.51 91 2 bao_Hz_rs
                0.706 2900 50 DH_over_rs
                0.934 1700 40 DA_over_rs
                1.321 150 3 Hz_rs
                1.484 0.00027 0.00001 rs_over_DV
                2.33 4.4 0.1 F_AP
                """);

        assertThat(new Trial("bao.generic", Map.of("measurements_file", file, "rs_fid", 147.78)).chi2(CAMB))
                .isCloseTo(12.945010820, within(1e-6));
    }

    /** The residuals are (1, 2). */
    @ParameterizedTest
    @CsvSource({"cov_file, 2", "invcov_file, 14"})
    void takesACovarianceOrItsInverse(String key, double chi2) {
        Trial trial = new Trial(
                "bao.generic",
                Map.of(
                        "measurements_file",
                        Trial.write(folder, "mean.csv", "z,value,quantity\n1,9,DM_over_rs\n2,18,dm_over_rs\n"),
                        key,
                        Trial.write(folder, "matrix.txt", "2 1\n1 2\n")));

        assertThat(trial.chi2(new Expansion(z -> 70, z -> 1000 * z, 100))).isCloseTo(chi2, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({
        "0.5 0.4 0.1 f_sigma8, own.txt:1: 'quantity' cannot hold",
        "0.5 13 DM_over_rs, no column of errors",
        "0.5 13 0 DM_over_rs, own.txt:1: The error",
        "0 13 1 DM_over_rs, own.txt:1: The redshift"
    })
    void refusesWhatItCannotPredict(String row, String message) {
        assertThatThrownBy(() ->
                        new Trial("bao.generic", Map.of("measurements_file", Trial.write(folder, "own.txt", row))))
                .hasMessageContaining(message);
    }
}
