package dev.savetick.internal.engine.admin;

import dev.savetick.admin.Lookup;
import dev.savetick.data.Json;
import dev.savetick.internal.jobs.feature.everyone.Query;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.ProfileId;

/** A {@link Lookup}. */
public record AskedLookup(Query query) implements Lookup {
    public static Lookup of(String index, Json least, Json most, boolean isPrefix) {
        if (!(least.isText() && most.isText()) && !(least.isNumber() && most.isNumber())) {
            throw new IllegalArgumentException("An index holds texts and numbers, so a range needs two of one kind.");
        } else if (least.isNumber() && least.asDecimal().compareTo(most.asDecimal()) > 0) {
            throw new IllegalArgumentException("The range ends at " + most + ", before it starts at " + least + ".");
        }
        return new AskedLookup(
                new Query(Text.checkName("index name", index, ProfileId.MAX_NAME_BYTES), least, most, isPrefix));
    }

    @Override
    public String toString() {
        return query.toString();
    }
}
