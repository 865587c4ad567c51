package org.lenswalk.sampler.internal;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/** The chains' threads. No task waits for another, so no count of chains and threads can deadlock. */
final class Workers implements AutoCloseable {
    private final ExecutorService pool;
    private final BooleanSupplier abandoned;

    Workers(int threads) {
        this(threads, () -> false);
    }

    /** Once {@code abandoned} is true, jobs that have not begun throw {@link CancellationException}. */
    Workers(int threads, BooleanSupplier abandoned) {
        this.abandoned = abandoned;
        pool = Executors.newFixedThreadPool(threads, task -> {
            Thread thread = new Thread(task, "lenswalk-chain");
            thread.setDaemon(true);
            return thread;
        });
    }

    /** Does a job for each item and waits for all. If some fail, the first in the list is thrown, whoever was quicker. */
    <A, B> List<B> map(List<A> items, Function<A, B> job) {
        List<CompletableFuture<B>> tasks = items.stream()
                .map(item -> CompletableFuture.supplyAsync(() -> unlessAbandoned(job, item), pool))
                .toList();
        CompletableFuture.allOf(tasks.toArray(CompletableFuture[]::new))
                .exceptionally(failure -> null)
                .join();
        try {
            return tasks.stream().map(CompletableFuture::join).toList();
        } catch (CompletionException wrapped) {
            if (wrapped.getCause() instanceof Error error) {
                throw error;
            }
            throw wrapped.getCause() instanceof RuntimeException cause ? cause : wrapped;
        }
    }

    private <A, B> B unlessAbandoned(Function<A, B> job, A item) {
        if (abandoned.getAsBoolean()) {
            throw new CancellationException();
        }
        return job.apply(item);
    }

    @Override
    public void close() {
        pool.shutdown();
    }
}
