package org.lenswalk.driver.internal;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lenswalk.mcmc.internal.Proposal;
import org.lenswalk.model.Evaluation;
import org.lenswalk.model.Model;
import org.lenswalk.optimize.internal.LocalQuadratic;
import org.lenswalk.optimize.internal.TrustRegionSearch;
import org.lenswalk.optimize.internal.TrustRegionSearch.Peak;
import org.lenswalk.spi.Prior;
import org.lenswalk.surrogate.internal.CheapModels;
import org.lenswalk.surrogate.internal.Surrogate;
import org.lenswalk.surrogate.internal.SurrogateRefit;
import org.lenswalk.surrogate.internal.SurrogateRefit.Tested;
import org.lenswalk.surrogate.internal.TrueModelCalls;
import org.lenswalk.transport.internal.PilotChains;

/** The way from a peak to a surrogate, which a run takes at its start and again whenever it must refit. */
final class PeakFit {
    /** A rough climb will do: the pilot chains find the rest of the way. */
    static final TrustRegionSearch.Goal GOAL =
            new TrustRegionSearch.Goal(Evaluation::logPosterior, -1, new TrustRegionSearch.Goal.Care(1, 1, false));

    private PeakFit() {}

    /** Returns the covariance that the curvature of the cheap posterior implies. */
    static Proposal laplace(TrueModelCalls probe, Peak peak) {
        List<Prior> priors =
                IntStream.range(0, peak.widths().length).mapToObj(probe::prior).toList();
        LocalQuadratic.Limits limits = new LocalQuadratic.Limits(
                priors.stream().mapToDouble(Prior::min).toArray(),
                priors.stream().mapToDouble(Prior::max).toArray(),
                priors.stream()
                        .mapToDouble(prior -> (prior.quantile(0.9) - prior.quantile(0.1)) / 2.5)
                        .toArray());
        Model cheap = probe.surrogates().model(peak.fit());
        LocalQuadratic local = LocalQuadratic.of(
                x -> cheap.evaluate(x).logPosterior(), peak.point().point(), peak.widths(), limits, probe.workers());
        int[] order = probe.schedule().order();
        return Proposal.correlated(order, local.covariance())
                .orElseGet(() -> Proposal.uncorrelated(order, peak.widths()));
    }

    /** Returns the best surrogate found, or nothing if the expansion about the peak has no value there. */
    static Optional<Tested> surrogate(
            TrueModelCalls probe, Peak peak, Proposal guess, List<Evaluation> suspects, UniformRandomProvider random) {
        CheapModels cheapModels = probe.surrogates();
        IntPredicate leading = cheapModels.hasManyNuisances() ? cheapModels::varies : any -> false;
        PilotChains pilots = new PilotChains(
                List.of(peak.point().point()), guess, probe.schedule(), probe.workers(), random.nextLong(), leading);
        return new SurrogateRefit(probe, pilots, random, peak.point(), suspects).best(peak.fit());
    }

    /** Returns a phrase for the user. */
    static String describe(Surrogate surrogate) {
        return String.format(
                Locale.ROOT,
                "a stand-in %s should have %.0f%% of its moves accepted",
                surrogate.describe(),
                100 * surrogate.check().acceptance());
    }
}
