package dev.savetick.internal.engine.admin;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FolderWalkTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 100})
    void theOrderIsTheSameHoweverFewNamesAreHeld(int mostNames, @TempDir Path root) throws IOException {
        for (String name : List.of("z", "old/b", "b", "a/deep/c", "a/x", "m")) {
            Files.createDirectories(root.resolve(name).getParent());
            Files.createFile(root.resolve(name));
        }
        List<Path> seen = new ArrayList<>();

        new FolderWalk(mostNames, folder -> true, (file, about) -> seen.add(file), (file, cause) -> {}, () -> false)
                .through(root);

        assertThat(seen)
                .isEqualTo(Stream.of("b", "m", "z", "a/x", "a/deep/c", "old/b")
                        .map(root::resolve)
                        .toList());
    }
}
