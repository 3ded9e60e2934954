package dev.savetick.internal.simulator.world;

import dev.savetick.internal.jobs.feature.recovery.RecoveryFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** A machine's recovery folder. */
public final class MemoryRecoveryFolder implements RecoveryFolder {
    private final World world;
    private final Map<String, byte[]> files = new TreeMap<>();

    private Set<Use> failing = Set.of();

    /** What a broken disk can refuse. */
    public enum Use {
        LIST,
        READ,
        WRITE
    }

    MemoryRecoveryFolder(World world) {
        this.world = world;
    }

    @Override
    public List<String> list(String prefix) {
        attempt(Use.LIST);
        return files().keySet().stream().filter(name -> name.startsWith(prefix)).toList();
    }

    @Override
    public Optional<byte[]> read(String name) {
        attempt(Use.READ);
        return Optional.ofNullable(files().get(name));
    }

    @Override
    public void write(String name, byte[] content) {
        attempt(Use.WRITE);
        if (world.tampering().keepsFile(name)) {
            files().put(name, world.tampering().file(name, content));
        }
    }

    @Override
    public void delete(String name) {
        files().remove(name);
    }

    @Override
    public Path locate(String name) {
        return Path.of("recovery", name);
    }

    /** From now on, these fail and no others. */
    public void fail(Use... uses) {
        failing = Set.of(uses);
    }

    private void attempt(Use use) {
        if (failing.contains(use)) {
            throw new UncheckedIOException(new IOException("The simulated disk is broken."));
        }
    }

    private Map<String, byte[]> files() {
        world.requireOffGameThread("The recovery folder was used");
        return files;
    }
}
