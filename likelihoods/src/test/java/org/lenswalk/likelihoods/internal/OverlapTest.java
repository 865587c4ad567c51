package org.lenswalk.likelihoods.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lenswalk.model.Model;
import org.lenswalk.model.ModelSpec;
import org.lenswalk.model.ParameterSpec;
import org.lenswalk.model.PluginSpec;
import org.lenswalk.model.Plugins;
import org.lenswalk.spi.Likelihood;
import org.lenswalk.spi.Option;
import org.lenswalk.spi.Parameter;
import org.lenswalk.spi.Plugin;
import org.lenswalk.spi.Prior;
import org.lenswalk.spi.Setup;
import org.lenswalk.spi.Signature;
import org.lenswalk.spi.Term;

class OverlapTest {
    /** A likelihood's account of what it counts, without its data. */
    private record Declared(Likelihood real) implements Likelihood {
        @Override
        public String name() {
            return real.name();
        }

        @Override
        public List<Option<?>> options() {
            return real.options();
        }

        @Override
        public List<String> counts(Setup setup) {
            return real.counts(setup);
        }

        @Override
        public Term term(Setup setup) {
            return Term.of(Signature.costingMs(1).reading(Parameter.named("tau", "tau")), inputs -> 0);
        }
    }

    private static List<String> warnings(Prior tau, PluginSpec... likelihoods) {
        Plugins plugins = Plugins.of(Stream.of(likelihoods)
                .map(spec -> new Declared(Trial.find(spec.name())))
                .toArray(Plugin[]::new));
        return Model.build(
                        ModelSpec.EMPTY.withLikelihoods(likelihoods).withParameters(ParameterSpec.sampled("tau", tau)),
                        plugins)
                .warnings();
    }

    @ParameterizedTest
    @CsvSource({
        "planck_2018_lowl.TT_lognormal, planck_2018_lowl.TT_gaussian, TT below l = 30",
        "planck_2018_lowl.EE, planck_2018_lowl.EE_lognormal, EE below l = 30",
        "planck_2018_lowl.EE, spt3g_2018.TTTEEE_lite, tau",
        "planck_2018_highl_plik.TT_lite_native, planck_2018_highl_plik.TTTEEE_lite_native, TT from l = 30",
        "planck_2018_highl_plik.TT_lite_native, planck_2018_lensing.CMBMarged, TT from l = 30",
        "planck_2018_lensing.native, planck_2018_lensing.CMBMarged, lensing",
        "bao.desi_dr2, bao.desi_dr2.desi_bao_lrg2, lrg2"
    })
    void warnsOnceOfEachPair(String first, String second, String shared) {
        assertThat(warnings(Prior.uniform(0, 1), PluginSpec.named(first), PluginSpec.named(second)))
                .singleElement()
                .asString()
                .contains(first, second, shared);
    }

    @Test
    void warnsOfATauPriorBesideTheDataBehindIt() {
        assertThat(warnings(Prior.normal(0.054, 0.007), PluginSpec.named("planck_2018_lowl.EE")))
                .singleElement()
                .asString()
                .contains("the normal prior on tau");
    }

    @Test
    void saysNothingOfASoundCombination() {
        assertThat(warnings(
                        Prior.uniform(0, 1),
                        PluginSpec.named("planck_2018_highl_plik.TTTEEE_lite_native"),
                        PluginSpec.named("planck_2018_lowl.TT_lognormal"),
                        PluginSpec.named("planck_2018_lowl.EE"),
                        PluginSpec.named("planck_2018_lensing.native"),
                        PluginSpec.named("spt3g_2018.TTTEEE_lite").with("tau_prior", false),
                        PluginSpec.named("bao.desi_dr2.desi_bao_qso"),
                        PluginSpec.named("bao.desi_dr2.desi_bao_lya")))
                .isEmpty();
    }
}
