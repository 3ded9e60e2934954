package dev.savetick.internal.simulator.world;

import dev.savetick.internal.jobs.feature.recovery.RecoveryFolder;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** A machine's recovery folder. */
final class MemoryRecoveryFolder implements RecoveryFolder {
    private final World world;
    private final Map<String, byte[]> files = new TreeMap<>();

    MemoryRecoveryFolder(World world) {
        this.world = world;
    }

    @Override
    public List<String> list(String prefix) {
        return files().keySet().stream().filter(name -> name.startsWith(prefix)).toList();
    }

    @Override
    public Optional<byte[]> read(String name) {
        return Optional.ofNullable(files().get(name));
    }

    @Override
    public void write(String name, byte[] content) {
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

    private Map<String, byte[]> files() {
        world.requireOffGameThread("The recovery folder was used");
        return files;
    }
}
