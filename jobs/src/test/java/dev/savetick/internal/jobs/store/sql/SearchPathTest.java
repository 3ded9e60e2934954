package dev.savetick.internal.jobs.store.sql;

import static dev.savetick.internal.jobs.store.Mutation.ABSENT;
import static dev.savetick.internal.jobs.store.StoreFixtures.apply;
import static dev.savetick.internal.jobs.store.StoreFixtures.key;
import static dev.savetick.internal.jobs.store.StoreFixtures.put;
import static dev.savetick.internal.jobs.store.StoreFixtures.stampOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.StoreOptions.Access;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.TestDatabases.Kind;
import java.sql.SQLException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SearchPathTest {
    private TestDatabase owner;
    private TestDatabase second;

    @BeforeEach
    void saveInASchemaOfItsOwn() throws SQLException {
        owner = TestDatabase.of(Kind.POSTGRES);
        owner.execute("CREATE SCHEMA \"#Saves; ?\"");
        try (Store store = on(owner, "%22#Saves;%20?%22").open()) {
            apply(store, put(key(1), ABSENT, 1));
        }
        second = owner.asNewUser(10);
    }

    @ParameterizedTest
    @EnumSource
    void aSchemaThatTheUserMayNotUseIsNamed(Access access) throws SQLException {
        assertRefused(on(second, "%22#Saves;%20?%22,public").with(access), "Grant the user USAGE");
    }

    @Test
    void soIsOneThatIsNotOnThePath() throws SQLException {
        assertRefused(second, "currentSchema=");
        assertRefused(on(second, "mistyped,public"), "currentSchema=");
    }

    @Test
    void aSchemaThatIsAskedForHasSeparateDataButNeverStandsInForAHiddenOne() {
        try (Store separate = on(second, "public").open()) {
            assertThat(stampOf(separate, key(1))).isEqualTo(ABSENT);
        }
        assertThatThrownBy(on(second, "%22#Saves;%20?%22,public")::open).hasMessageContaining("USAGE");
    }

    @Test
    void aRunningStoreThatLosesItsSchemaDoesNotMoveToAnother() throws SQLException {
        on(second, "public").open().close();
        owner.execute(
                "GRANT USAGE ON SCHEMA \"#Saves; ?\" TO #user",
                "GRANT ALL ON ALL TABLES IN SCHEMA \"#Saves; ?\" TO #user");
        try (Store store = on(second, "%22#Saves;%20?%22,public").open()) {
            assertThat(stampOf(store, key(1))).isEqualTo(1);
            owner.execute("REVOKE USAGE ON SCHEMA \"#Saves; ?\" FROM #user");
            assertThatThrownBy(() -> store.read(key(1))).hasMessageContaining("permission denied for schema");
        }
    }

    private void assertRefused(TestDatabase database, String remedy) throws SQLException {
        assertThatThrownBy(database::open).hasMessageContainingAll(owner.named("#Saves"), remedy);
        assertThat(owner.tables()).hasSize(Table.values().length + 1);
    }

    private static TestDatabase on(TestDatabase database, String path) {
        return database.at(database.url() + "&currentSchema=" + database.named(path));
    }
}
