package dev.savetick.internal.simulator.imports;

import dev.savetick.Metadata;
import dev.savetick.View;
import dev.savetick.admin.ImportOptions;
import dev.savetick.data.Json;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A player in another library's storage, and the record that each format has for one. Single quotes stand for double. */
record Player(String key, int coins, boolean online) {
    static final long CREATED_SECONDS = 1_600_000_000;

    /** What the game's type has been through. */
    static final int MIGRATIONS = 1;

    String record(ImportOptions.Format format) {
        String data = "{'coins':" + coins + ",'name':'\u00e9 }{ " + key + "'}";
        return switch (format) {
            case PROFILESTORE ->
                "{'Data':" + data + ",'UserIds':[" + coins + "],'RobloxMetaData':{'tier':2},"
                        + "'GlobalUpdates':[2,[[1,{'Type':'Gift','Coins':5}],[2,1,false,{'note':1}]]],"
                        + "'MetaData':{'ProfileCreateTime':" + CREATED_SECONDS + ",'LastUpdate':1700000000.5,"
                        + "'SessionLoadCount':4," + (online ? "'ActiveSession':[1,'job']," : "")
                        + "'MetaTags':{'clan':'red','LastPurchaseIds':" + (online ? "['r1']" : "{'r1':true}") + "}}}";
            case LAPIS ->
                "{'data':" + data + ",'migrationVersion':1,'lastCompatibleVersion':0"
                        + (online ? ",'lockId':'x'}" : "}");
            default -> data;
        };
    }

    /** As Roblox's Open Cloud lists it. */
    String entry(ImportOptions.Format format) {
        return "{'id':'" + key + "','state':'ACTIVE','users':['users/" + coins + "'],'attributes':{'region':'eu'},"
                + "'createTime':'" + Instant.ofEpochSecond(CREATED_SECONDS) + "',\n  'value':" + record(format) + "}";
    }

    boolean isShownBy(View<Json> view, ImportOptions.Format format, boolean asEntry) {
        Map<String, String> tags = new TreeMap<>(asEntry ? Map.of("roblox.region", "eu") : Map.of());
        boolean withMetadata = format == ImportOptions.Format.PROFILESTORE;
        if (withMetadata) {
            tags.putAll(Map.of("clan", "red", "roblox.tier", "2"));
        }
        Metadata metadata = view.metadata();
        return view.data().equals(Json.parse(record(ImportOptions.Format.JSON).replace('\'', '"')))
                && metadata.tags().equals(tags)
                && metadata.userIds().equals(asEntry || withMetadata ? List.of("" + coins) : List.of())
                && metadata.loadCount() == (withMetadata ? 4 : 0)
                && (!(asEntry || withMetadata) || metadata.createdAt().getEpochSecond() == CREATED_SECONDS);
    }
}
