package org.lenswalk.config.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.lenswalk.model.DataAccess;
import org.lenswalk.spi.DataFile;
import org.lenswalk.spi.InputException;

/** Gives plugins their files, and records the SHA-256 of each one that they read. */
public final class DataFiles implements DataAccess {
    private static final int MAX_BYTES = 1 << 30;

    private final Path dataFolder;
    private final Path runFolder;
    private final Map<String, String> hashes = new ConcurrentHashMap<>();
    private final Map<String, String> located = new ConcurrentHashMap<>();

    /** Serves public data sets from {@code dataFolder}, and relative paths from {@code runFolder}. */
    public DataFiles(Path dataFolder, Path runFolder) {
        this.dataFolder = dataFolder;
        this.runFolder = runFolder;
    }

    /** Returns the folder of public data sets: the one chosen, else $LENSWALK_DATA, else the user's cache. */
    public static Path dataFolder(Optional<Path> chosen, Map<String, String> environment) {
        return chosen.or(() -> variable(environment, "LENSWALK_DATA"))
                .orElseGet(() -> cacheFolder(environment).resolve("lenswalk").resolve("data"));
    }

    @Override
    public DataFile dataSet(String folder) {
        Path path = dataFolder.resolve(folder);
        if (!Files.isDirectory(path)) {
            throw new InputException(("The data set '%s' is not in %s. Put its folder there, or name the folder that"
                            + " holds it with --data or LENSWALK_DATA.")
                    .formatted(folder, dataFolder));
        }
        return new Recorded(path);
    }

    @Override
    public DataFile file(String path) {
        Path resolved = runFolder.resolve(LocalFiles.path(path));
        located.put(path, resolved.toAbsolutePath().toString());
        return new Recorded(resolved);
    }

    /** Returns an option's text so that it holds in any folder: absolute, if a plugin took it for a path. */
    String anchored(String text) {
        return located.getOrDefault(text, text);
    }

    /** Returns the SHA-256, in hexadecimal, of every file read so far, by absolute path. */
    public SortedMap<String, String> sha256ByPath() {
        return new TreeMap<>(hashes);
    }

    private static Path cacheFolder(Map<String, String> environment) {
        Path home = variable(environment, "HOME").orElse(Path.of(System.getProperty("user.home")));
        boolean mac = System.getProperty("os.name").startsWith("Mac");
        return variable(environment, "XDG_CACHE_HOME")
                .or(() -> variable(environment, "LOCALAPPDATA"))
                .orElse(home.resolve(mac ? "Library/Caches" : ".cache"));
    }

    private static Optional<Path> variable(Map<String, String> environment, String name) {
        return Optional.ofNullable(environment.get(name))
                .filter(value -> !value.isBlank())
                .map(LocalFiles::path);
    }

    private static String sha256(byte[] bytes) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java platform has SHA-256", e);
        }
    }

    private final class Recorded implements DataFile {
        private final Path path;

        Recorded(Path path) {
            this.path = path;
        }

        @Override
        public String path() {
            return path.toString();
        }

        @Override
        public DataFile child(String relative) {
            return new Recorded(path.resolve(LocalFiles.path(relative)));
        }

        @Override
        public DataFile sibling(String relative) {
            return new Recorded(path.resolveSibling(LocalFiles.path(relative)));
        }

        @Override
        public byte[] bytes() {
            byte[] bytes = LocalFiles.read(path, MAX_BYTES);
            hashes.put(path.toAbsolutePath().normalize().toString(), sha256(bytes));
            return bytes;
        }
    }
}
