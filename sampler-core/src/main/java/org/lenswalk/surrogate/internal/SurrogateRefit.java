package org.lenswalk.surrogate.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.lenswalk.model.Evaluation;
import org.lenswalk.model.Model;
import org.lenswalk.surrogate.internal.CheapModels.Sample;
import org.lenswalk.surrogate.internal.StandInCheck.Heights;
import org.lenswalk.transport.internal.PatchSearch;
import org.lenswalk.transport.internal.PilotChains;
import org.lenswalk.transport.internal.PilotChains.Learned;

/**
 * Improves the expansion about a peak. Points in and around the cheap posterior are evaluated in truth. They check the
 * fit and, while it is poor, are the data for the next one, of higher degree.
 */
public final class SurrogateRefit {
    /** A stand-in that will be sampled by itself is refitted until no mean can be off by this many sigma. */
    private static final double WANTED_SHIFT = 0.03;

    /** One that only proposes moves is refitted until about this fraction of them is wasted. */
    private static final double WANTED_LOSS = 0.05;

    private static final double POOR_LOSS = 0.3;

    /** Shortcuts for the likelihoods may add this much to that fraction. */
    private static final double SHORTCUTS_LOSS = 0.003;

    private static final int CHECK_POINTS = 32;
    private static final int MAX_DEGREE = 5;
    private static final int MAX_FITS = 12;

    /** Pilot chains that mix this many times more slowly than before have found a new place, often a false peak. */
    private static final double COLLAPSE = 6;

    private static final int MAX_REPEATS = 2;
    private static final double HOPELESS = 0.02;

    /** About what an exact chain costs. A fit may spend a part of what it can save of this. */
    private static final int CHAIN_CALLS = 2000;

    /** Pilot chains go on for the time of this many slow calls, or until they have this many effective samples. */
    private static final int PILOT_CALLS = 30;

    private static final int MAX_PILOT_SAMPLES = 3000;

    private final TrueModelCalls probe;
    private final CheapModels cheapModels;
    private final PilotChains pilots;
    private final UniformRandomProvider random;
    private final Evaluation peak;
    private final List<Sample> suspects;
    private final TrainingSet samples;

    /** The slow calls so far that fell where the posterior matters. */
    private int usefulCalls;

    private int degree = 1;

    /** Whether the fits have gone beyond the first quadratic or cubic. */
    private boolean flexible;

    /** What the pilot chains learned last. */
    private @Nullable Learned latest;

    /** A finished surrogate, with its cheap posterior and points of it. */
    public record Tested(Surrogate surrogate, Model cheap, Learned learned) {}

    /** The true model at the draws, which have weights, and then at the probes. A rejected point has no sample. */
    private record Truths(List<double[]> points, List<Optional<Sample>> samples, double[] weights) {}

    /** {@code calls} counts the useful ones that the fit took. */
    private record Candidate(
            List<Polynomial> fit,
            Map<String, Polynomial> shortcuts,
            Model cheap,
            Learned learned,
            Truths truths,
            StandInCheck check,
            int calls) {}

    /** The {@code suspects} are true points that every fit takes in, and that every check includes. */
    public SurrogateRefit(
            TrueModelCalls probe,
            PilotChains pilots,
            UniformRandomProvider random,
            Evaluation peak,
            List<Evaluation> suspects) {
        this.probe = probe;
        this.pilots = pilots;
        this.random = random;
        this.peak = peak;
        cheapModels = probe.surrogates();
        samples = new TrainingSet(cheapModels, probe.schedule().periods());
        this.suspects = suspects.stream().map(cheapModels::sample).toList();
        keep(List.of(cheapModels.sample(peak)));
        this.suspects.forEach(suspect -> keep(List.of(suspect)));
    }

    /** Returns the best of the fits, or nothing if the first is zero where the pilot chains start. */
    public Optional<Tested> best(List<Polynomial> first) {
        Model cheap = cheapModels.model(first);
        return explored(cheap, 0).map(learned -> completed(checked(first, cheap, learned)));
    }

    /** The last pilot run is the longest. If it finds a place that the check did not know, the check is repeated. */
    private Tested completed(Candidate first) {
        Candidate best = improved(first);
        for (int repeats = 0; best.check().acceptance() >= Surrogate.LEAST_ACCEPTANCE; repeats++) {
            Candidate shortened = withShortcuts(best);
            int wanted = Math.max(
                    PilotChains.usualSamples(probe.schedule().dimension()),
                    affordableSamples(shortened.cheap(), best.learned()));
            Learned learned = explored(shortened.cheap(), wanted).orElse(best.learned());
            if (!holdsOver(learned, shortened, best)) {
                shortened = best;
                learned = explored(best.cheap(), wanted).orElse(best.learned());
            }
            if (learned.movesPerSample() < COLLAPSE * best.learned().movesPerSample()) {
                return tested(shortened, learned);
            }
            best = checked(best.fit(), best.cheap(), learned);
            if (repeats == MAX_REPEATS) {
                break;
            }
            best = improved(best);
        }
        return tested(best, best.learned());
    }

    private Candidate improved(Candidate first) {
        Candidate best = first;
        for (int fits = 1, stalls = 0;
                fits < MAX_FITS && stalls < patience(best.check()) && !isGood(best.check());
                fits++) {
            List<Polynomial> fit = nextFit(best);
            Model cheap = cheapModels.model(fit);
            Optional<Learned> learned = explored(cheap, affordableSamples(cheap, best.learned()) / 3);
            if (learned.isEmpty()) {
                break;
            }
            Candidate last = checked(fit, cheap, learned.get());
            if (last.check().acceptance() < HOPELESS
                    && samples.callsNeeded(degree) == samples.callsNeeded(degree - 1)) {
                // The polynomials have as many terms as they may, so more points will not mend them.
                break;
            }
            double before = best.check().loss();
            boolean isBetter = last.check().loss() < Math.max(0.75 * before, before - 0.08);
            stalls = isBetter || isExtendingTail(last) ? 0 : stalls + 1;
            // The checks are noisy, and the later fit has seen more points.
            double slack = last.calls() > 2 * best.calls() ? 0.4 * before : Math.min(0.2 * before, 0.03);
            best = last.check().loss() < before + slack ? last : best;
        }
        return best;
    }

    /** A fit that is good in the bulk follows a tail a little farther each time, and is far off, but not zero, just beyond. */
    private boolean isExtendingTail(Candidate last) {
        double misfit = last.check().worstMisfit();
        boolean patched = !last.learned().moves().patches().all().isEmpty();
        return (patched || (flexible && Double.isFinite(misfit)))
                && last.check().acceptance() > 1 - 2 * WANTED_LOSS
                && misfit > 2;
    }

    private boolean isGood(StandInCheck check) {
        return cheapModels.derives()
                ? !check.hasPoorTail() && Math.max(check.ratioScatter(), check.derivedError()) < WANTED_SHIFT
                : check.loss() < WANTED_LOSS;
    }

    /** Returns the fits in a row that may fail to improve. A small error that stays is the solver's own roughness. */
    private static int patience(StandInCheck check) {
        return check.hasHole() || check.loss() > POOR_LOSS ? 3 : check.loss() < WANTED_LOSS ? 1 : 2;
    }

    /** A quadratic or cubic is tried first. Where that fails, higher powers would only run wild in the tails. */
    private List<Polynomial> nextFit(Candidate best) {
        flexible = degree > 1;
        degree = nextDegree(best);
        double[][] covariance = best.learned().moves().proposal().covarianceByCoordinate();
        if (!flexible) {
            return samples.polynomials(covariance, degree);
        }
        List<Integer> all =
                IntStream.range(0, cheapModels.replacements().size()).boxed().toList();
        return probe.workers().map(all, r -> samples.corrected(r, covariance, degree));
    }

    /** Returns a higher degree if the calls so far fix it, or if the further ones, which it then makes, can pay. */
    private int nextDegree(Candidate best) {
        if (degree == 1 && samples.callsNeeded(3) <= usefulCalls) {
            return 3;
        }
        int next = Math.min(MAX_DEGREE, degree + 1);
        int lacking = samples.callsNeeded(next) - usefulCalls;
        // A poor stand-in costs far more than its rejected moves, because chains linger where it is too low.
        double loss = best.check().loss();
        double worth = CHAIN_CALLS * (cheapModels.derives() ? 0.25 : Math.min(0.5, loss * (1 + 10 * loss)));
        if (lacking > worth && degree > 1) {
            return degree;
        }
        if (lacking > 0) {
            CheckPoints chooser = new CheckPoints(probe, best.learned(), random);
            evaluate(chooser.draws(lacking).points(), chooser);
        }
        return next;
    }

    /** Runs the pilot chains on a new cheap posterior. They keep their samples of the last one if it was much the same. */
    private Optional<Learned> explored(Model cheap, int wanted) {
        if (latest != null && !(changeOver(latest, cheap, CHECK_POINTS) < Math.sqrt(0.5))) {
            pilots.forget();
        }
        Optional<Learned> learned = pilots.learn(cheap, wanted);
        latest = learned.orElse(latest);
        // The first expansion is too rough to have the true ridges.
        return degree == 1 && wanted == 0
                ? learned
                : learned.map(own -> PatchSearch.of(cheap, own, probe.schedule(), probe.workers(), random)
                        .learned());
    }

    /** Returns the scatter, over some of a pilot run's points, of another model's ln p less the run's own. */
    private double changeOver(Learned learned, Model other, int count) {
        List<double[]> points = learned.points();
        double[] changes = probe
                .workers()
                .map(IntStream.range(0, count).boxed().toList(), k -> {
                    int p = k * points.size() / count;
                    double[] point = probe.schedule().periods().wrapped(points.get(p));
                    return other.evaluate(point).logPosterior() - learned.logPosteriors()[p];
                })
                .stream()
                .mapToDouble(change -> change)
                .toArray();
        return Math.sqrt(StatUtils.variance(changes));
    }

    /** Returns the fit with polynomials for its smooth likelihoods, if the solver's points show it to be no worse. */
    private Candidate withShortcuts(Candidate plain) {
        Map<String, Polynomial> shortcuts =
                Shortcuts.of(probe, plain.cheap(), plain.learned().moves(), random);
        if (shortcuts.isEmpty()) {
            return plain;
        }
        Model cheap = cheapModels.model(plain.fit(), shortcuts);
        StandInCheck check = compared(cheap, plain.truths(), plain.learned());
        return check.loss() > plain.check().loss() + SHORTCUTS_LOSS
                ? plain
                : new Candidate(plain.fit(), shortcuts, cheap, plain.learned(), plain.truths(), check, plain.calls());
    }

    /** A polynomial for ln L can rise where the likelihood does not, so it must also hold wherever it leads chains. */
    private boolean holdsOver(Learned learned, Candidate shortened, Candidate plain) {
        return shortened.shortcuts().isEmpty()
                || changeOver(learned, plain.cheap(), Shortcuts.TEST_POINTS) < 2 * Shortcuts.TOLERANCE;
    }

    private Tested tested(Candidate chosen, Learned learned) {
        Model cheap = chosen.cheap();
        // The best check may be the one that missed a hole which another found.
        StandInCheck check = chosen.check()
                .seeing(probe.workers()
                        .map(
                                samples.firstSamples(),
                                known -> new Heights(
                                        known.logPosterior(),
                                        cheap.evaluate(known.point()).logPosterior())));
        HeavyTails tails = HeavyTails.of(cheap, learned.moves(), check.hasHole(), random, probe.workers());
        SubChain subChain = SubChain.of(learned, tails, movesPerCall(cheap));
        return new Tested(
                new Surrogate(cheapModels.replaced(), chosen.fit(), chosen.shortcuts(), subChain, check),
                cheap,
                learned);
    }

    /** Returns the cheap moves that take as long as one true evaluation. */
    private double movesPerCall(Model cheap) {
        return probe.model().blocks().get(0).costMs() / cheap.blocks().get(0).costMs();
    }

    /** A map is only as good in the tails as its samples reach, so cheap samples are taken in plenty. */
    private int affordableSamples(Model cheap, Learned last) {
        return (int) Math.min(MAX_PILOT_SAMPLES, PILOT_CALLS * movesPerCall(cheap) / last.movesPerSample());
    }

    private Candidate checked(List<Polynomial> fit, Model cheap, Learned learned) {
        CheckPoints chooser = new CheckPoints(probe, learned, random);
        int calls = usefulCalls;
        List<double[]> probes = chooser.probes();
        int count = cheapModels.derives() ? 2 * CHECK_POINTS : CHECK_POINTS;
        CheckPoints.Draws draws = chooser.draws(Math.max(count / 2, count - probes.size()));
        List<double[]> points = new ArrayList<>(draws.points());
        points.addAll(probes);
        points.addAll(flexible ? chooser.pastTails() : List.of());
        List<Optional<Sample>> truths = new ArrayList<>(evaluate(points, chooser));
        for (Sample suspect : suspects) {
            points.add(suspect.point());
            truths.add(Optional.of(suspect));
        }
        Truths seen = new Truths(points, truths, draws.weights());
        return new Candidate(fit, Map.of(), cheap, learned, seen, compared(cheap, seen, learned), calls);
    }

    private StandInCheck compared(Model cheap, Truths truths, Learned learned) {
        List<Evaluation> copies = probe.workers().map(truths.points(), cheap::evaluate);
        List<Heights> heights = IntStream.range(0, copies.size())
                .mapToObj(p -> new Heights(
                        truths.samples().get(p).map(Sample::logPosterior).orElse(Double.NEGATIVE_INFINITY),
                        copies.get(p).logPosterior()))
                .toList();
        double leastCheap = StatUtils.percentile(learned.logPosteriors(), 0.5) - 2;
        double derivedError = cheapModels.derives() ? derivedError(truths.samples(), copies, truths.weights()) : 0;
        return StandInCheck.of(heights, truths.weights(), leastCheap, derivedError);
    }

    /** Returns the largest rms error of a derived value over the draws, in its standard deviations. */
    private double derivedError(List<Optional<Sample>> truths, List<Evaluation> copies, double[] drawWeights) {
        double worst = 0;
        for (int i = 0; i < probe.model().derived().size(); i++) {
            double total = 0;
            double squaredError = 0;
            SummaryStatistics values = new SummaryStatistics();
            for (int p = 0; p < drawWeights.length; p++) {
                if (truths.get(p).isPresent() && copies.get(p).rejection().isEmpty()) {
                    double truth = truths.get(p).get().derived().get(i);
                    double copy = copies.get(p).values().derived().get(i);
                    squaredError += Double.compare(truth, copy) == 0 ? 0 : drawWeights[p] * Math.pow(copy - truth, 2);
                    total += drawWeights[p];
                    values.addValue(truth);
                }
            }
            // The draws lie wider than the posterior, by up to a factor of 1.5. Rounding is no error.
            double sd = Math.max(values.getStandardDeviation() / 1.5, 1e-9 * Math.abs(values.getMean()));
            double error = squaredError == 0 ? 0 : Math.sqrt(squaredError / total) / sd;
            worst = Math.max(worst, Double.isNaN(error) ? Double.POSITIVE_INFINITY : error);
        }
        return worst;
    }

    /** Evaluates the true model, keeps the samples for the next fit, and returns those of the points themselves. */
    private List<Optional<Sample>> evaluate(List<double[]> points, CheckPoints chooser) {
        List<List<Sample>> groups =
                probe.sample(peak, points.stream().map(chooser::withVariations).toList());
        groups.stream().filter(group -> !group.isEmpty()).forEach(this::keep);
        return groups.stream().map(group -> group.stream().findFirst()).toList();
    }

    /** Points far below the posterior's bulk count for less, or they would pull the fit away from it. A fit
     * of high degree may have a false peak there, though, which the next must not repeat. */
    private void keep(List<Sample> group) {
        double depth = peak.logPosterior() - group.get(0).logPosterior();
        double excess = Math.max(0, depth - probe.schedule().dimension() - 6) / 5;
        double weight = Math.max(degree > 1 ? 0.01 : 1e-6, Math.pow(1 + excess * excess, -2));
        usefulCalls += excess < 5 ? 1 : 0;
        samples.add(group, weight);
    }
}
