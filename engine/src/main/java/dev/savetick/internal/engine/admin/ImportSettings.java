package dev.savetick.internal.engine.admin;

import dev.savetick.admin.ImportOptions;
import dev.savetick.internal.engine.settings.Settings;
import dev.savetick.internal.jobs.feature.admin.transfer.formats.Target;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** {@link ImportOptions}. Null stands for a name that was not given. */
public record ImportSettings(
        Format format,
        @Nullable String store,
        @Nullable String scope,
        @Nullable String key,
        int migrations,
        boolean overwrites)
        implements ImportOptions {
    @Override
    public ImportOptions store(String name) {
        return new ImportSettings(
                format,
                Text.checkName("store name", name, ProfileId.MAX_NAME_BYTES),
                scope,
                key,
                migrations,
                overwrites);
    }

    @Override
    public ImportOptions scope(String name) {
        return new ImportSettings(
                format, store, Text.checkName("scope", name, ProfileId.MAX_NAME_BYTES), key, migrations, overwrites);
    }

    @Override
    public ImportOptions key(String name) {
        return new ImportSettings(
                format, store, scope, Text.checkName("key", name, ProfileId.MAX_KEY_BYTES), migrations, overwrites);
    }

    @Override
    public ImportOptions migrations(int count) {
        if (format == Format.SAVETICK || format == Format.LAPIS) {
            throw new IllegalArgumentException(
                    "Records of this format say for themselves how many migrations they have had.");
        }
        return new ImportSettings(
                format, store, scope, key, Settings.within("number of migrations", count, 0, 1_000_000), overwrites);
    }

    @Override
    public ImportOptions overwrite() {
        return new ImportSettings(format, store, scope, key, migrations, true);
    }

    boolean selects() {
        return store != null || scope != null || key != null;
    }

    /** Shared entries belong to no store, so they come only with a whole export. */
    boolean wants(@Nullable ProfileId id) {
        return id == null
                ? !selects()
                : (store == null || store.equals(id.store()))
                        && (scope == null || scope.equals(id.scope()))
                        && (key == null || key.equals(id.key()));
    }

    /** Null for an export, whose records say all about themselves. */
    public @Nullable Target target(Target.Shape shape) {
        return format == Format.SAVETICK
                ? null
                : new Target(
                        Target.Kind.valueOf(format.name()),
                        Objects.requireNonNullElse(store, "players"),
                        Objects.requireNonNullElse(scope, ""),
                        key,
                        migrations,
                        shape);
    }
}
