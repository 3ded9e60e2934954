package dev.savetick.internal.drill.database;

import dev.savetick.internal.drill.system.DrillException;
import dev.savetick.internal.jobs.store.StoreException;
import dev.savetick.internal.jobs.store.connect.SqlStores;
import dev.savetick.internal.model.Text;
import java.util.List;

/** The user's database, which is never stopped. With several URLs, the servers are spread over those nodes. */
public final class GivenDatabase implements Database {
    private final List<String> urls;

    public GivenDatabase(List<String> urls) {
        this.urls = List.copyOf(urls);
    }

    @Override
    public String url(int seat) {
        return urls.get(seat % urls.size());
    }

    @Override
    public void dropTables(String tablePrefix) {
        try {
            SqlStores.dropTables(url(0), null, null, tablePrefix);
        } catch (StoreException error) {
            throw new DrillException("Cannot drop the drill's tables. Drop those whose names start with " + tablePrefix
                    + " yourself. " + Text.describe(error));
        }
    }

    @Override
    public void close() {}
}
