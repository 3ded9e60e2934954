package dev.savetick.internal.jobs.feature.recovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiskRecoveryFolderTest {
    @Test
    void aFailedWriteLeavesNothingBehind(@TempDir Path folder) throws IOException {
        Files.createDirectories(folder.resolve("taken/by a folder"));
        DiskRecoveryFolder recoveryFolder = new DiskRecoveryFolder(folder);

        assertThatThrownBy(() -> recoveryFolder.write("taken", new byte[100])).isInstanceOf(UncheckedIOException.class);
        assertThat(recoveryFolder.list("")).containsExactly("taken");
    }
}
