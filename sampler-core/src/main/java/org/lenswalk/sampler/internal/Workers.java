package org.lenswalk.sampler.internal;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;

/** The chains' threads. No task waits for another, so no count of chains and threads can deadlock. */
final class Workers implements AutoCloseable {
    private final ExecutorService pool;

    Workers(int threads) {
        pool = Executors.newFixedThreadPool(threads, task -> {
            Thread thread = new Thread(task, "lenswalk-chain");
            thread.setDaemon(true);
            return thread;
        });
    }

    /** Does a job for each item and waits for all. If some fail, the first in the list is thrown, whoever was quicker. */
    <A, B> List<B> map(List<A> items, Function<A, B> job) {
        List<CompletableFuture<B>> tasks = items.stream()
                .map(item -> CompletableFuture.supplyAsync(() -> job.apply(item), pool))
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

    @Override
    public void close() {
        pool.shutdown();
    }
}
