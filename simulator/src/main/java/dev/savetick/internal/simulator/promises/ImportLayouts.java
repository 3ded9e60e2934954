package dev.savetick.internal.simulator.promises;

import static dev.savetick.internal.simulator.promises.Stage.json;

import dev.savetick.Profiles;
import dev.savetick.admin.Finding;
import dev.savetick.admin.ImportOptions;
import dev.savetick.admin.ProgressListener;
import dev.savetick.admin.Report;
import dev.savetick.data.Json;
import dev.savetick.internal.engine.admin.AdminHandle;
import dev.savetick.internal.engine.admin.FileSource;
import dev.savetick.internal.engine.admin.ImportSettings;
import dev.savetick.internal.engine.admin.ImportTrial;
import dev.savetick.internal.jobs.feature.admin.transfer.formats.JsonFormat;
import dev.savetick.internal.jobs.feature.admin.transfer.formats.Target;
import dev.savetick.internal.jobs.feature.admin.transfer.text.Decoding;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The layouts of JSON in docs/import-export.md, each with the profiles that it gives and what the operator is told. */
final class ImportLayouts {
    /**
     * A row has the options, the text of {@code all.json}, the profiles by their keys, the number of errors, and a part of the
     * findings if there are any. A tilde stands for the end of a line.
     */
    static final List<Consumer<Stage>> ROWS = """
            | {'Player_111':{'a':1},'Player_222':{'a':2}} | {'Player_111':{'a':1},'Player_222':{'a':2}} | 0 | named like players
            as-is | {'Player_111':{'a':1}} | {'all':{'Player_111':{'a':1}}} | 0 |
            | {'Player_111':5} | {'all':{'Player_111':5}} | 0 | --records /,
            | {'al':{'a':1},'bo':{'a':2}} | {'all':{'al':{'a':1},'bo':{'a':2}}} | 0 | --records /,
            | {'v':1,'players':{'al':{'a':1}}} | {'all':{'v':1,'players':{'al':{'a':1}}}} | 0 | --records /players
            | {'rows':[{'uuid':'al'}]} | {'all':{'rows':[{'uuid':'al'}]}} | 0 | --records /rows
            | {'bag':{'a':1},'pet':{'b':2}} | {'all':{'bag':{'a':1},'pet':{'b':2}}} | 0 |
            records=/players | {'v':1,'players':{'al':{'a':1},'Player_111':7}} | {'al':{'a':1},'Player_111':{'value':7}} | 0 | beside the records
            records=/players | {'players':7} | {} | 1 | no list or map
            records=/players | {'players':{'al':{'a':1},'bo':{'a' 2},'cy':{}}} | {'al':{'a':1}} | 1 | rest of the file
            records=/players | {'players':{'al':{'a':{'b':1,'b':2}},'bo':{'a':2}}} | {'bo':{'a':2}} | 1 | twice
            key-field=uuid | {'UUID':'al','a':1} | {'al':{'UUID':'al','a':1}} | 0 |
            key-field=uuid | {'x':{'uuid':'al'},'y':{'name':'bo'}} | {'al':{'uuid':'al'}} | 1 | no value for
            key-field=uuid | {'rows':[{'uuid':7},{'uuid':[]}]} | {'7':{'uuid':7}} | 1 | text or a number
            key-field=uuid | {'Player_111':{'a':1}} | {'Player_111':{'a':1}} | 0 | names in the map are the keys
            key-field=/who/id | {'who':{'id':'al'}}~{'who':{'id':'bo'}} | {'al':{'who':{'id':'al'}},'bo':{'who':{'id':'bo'}}} | 0 |
            key-field=k | [{'k':'al','a':1},~{'k':'al','a':2}] | {'al':{'k':'al','a':1}} | 1 | came before, at
            key-field=k data-field=d | [{'k':'al','d':{'a':1},'x':0},{'k':'bo','d':'{}','x':0}] | {'al':{'a':1},'bo':{}} | 0 | In 2 places
            | {'dataStoreEntries':[{'id':'al','value':{'a':1}}],'nextPageToken':'t'}~{'dataStoreEntries':[{'id':'bo','value':{}}]} | {'al':{'a':1},'bo':{}} | 0 |
            | {'id':'al','value':{'a':1}} | {'al':{'a':1}} | 0 |
            | {'id':'al','value':{'a':1},'hp':3} | {'all':{'id':'al','value':{'a':1},'hp':3}} | 0 | --data-field value
            | {'id':'al','value':{'a':1},'hp':3}~{'id':'al','value':{'a':2}} | {'al':{'a':1}} | 0 | is skipped
            overwrite | {'id':'al','value':{'a':1}}~{'id':'al','value':{'a':2}} | {'al':{'a':2}} | 0 | replaces that one
            key=al | {'id':'x','value':{}}~{'id':'y','value':{}} | {} | 1 | A key was given
            | {'type':'savetick','format':1}~{'type':'end'} | {} | 1 | --format savetick
            | {'_id':'al','n':[{'$numberLong':'9'},{'$numberDouble':'NaN'}]}~{'_id':7,'o':{'$x':1}} | {'al':{'_id':'al','n':[9,'NaN']},'7':{'_id':7,'o':{'$x':1}}} | 0 |
            | {'_id':{'$oid':'ab'},'t':{'$date':{'$numberLong':'1000'}},'u':{'$date':'1970-01-01T00:00:02Z'}} | {'all':{'_id':'ab','t':'1970-01-01T00:00:01Z','u':'1970-01-01T00:00:02Z'}} | 0 | pass --key-field
            key-field=_id | {'_id':{'$binary':{'base64':'AAECAwQFBgcICQoLDA0ODw==','subType':'04'}}} | {'00010203-0405-0607-0809-0a0b0c0d0e0f':{'_id':'00010203-0405-0607-0809-0a0b0c0d0e0f'}} | 0 |
            key=al | {'_id':{'$binary':'AAECAwQFBgcICQoLDA0ODw==','$type':'03'},'b':{'$binary':'AQ==','$type':'00'}} | {'al':{'_id':'07060504-0302-0100-0f0e-0d0c0b0a0908','b':'AQ=='}} | 0 | old subtype 3
            key=al | {'_id':1,'n':{'$numberInt':'many'}} | {'al':{'_id':1,'n':{'$numberInt':'many'}}} | 0 | $numberInt
            | {'key':'al','version':3,'pending':[],'data':{'a':1},'userIds':['7']} | {'all':{'a':1}} | 0 | Choose with --key
            | [{'key':'al','version':3,'pending':[],'data':{'a':1}}] | {'al':{'a':1}} | 0 | output of get
            key=al | {'Data':{'a':1},'MetaData':{'SessionLoadCount':2,'ProfileCreateTime':5,'MetaTags':{}},'GlobalUpdates':[0,[]]} | {'al':{'a':1}} | 0 | read as with --format profilestore
            key=al | {'Data':1,'MetaData':2} | {'al':{'Data':1,'MetaData':2}} | 0 | use --format profilestore
            | {'id':'al','path':'p'}~{'id':'bo','coins':1} | {} | 2 | only names the entries
            key-field=k data-field=d | {'k':'al','d':5} | {} | 1 | must be a JSON object
            key-field=uuid | {'name':'al'} | {} | 1 | no value for
            key=al | {'data':{},'migrationVersion':0} | {'al':{'data':{},'migrationVersion':0}} | 0 | use --format lapis
            """.lines()
            .map(line -> line.split(" ?\\| ?", -1))
            .<Consumer<Stage>>map(row -> stage -> play(stage, row))
            .toList();

    private ImportLayouts() {}

    /** A dry run comes first, and must foretell the import. */
    private static void play(Stage stage, String[] row) {
        Map<String, String> options = Stream.of(row[0].split(" "))
                .map(it -> it.split("=", 2))
                .collect(Collectors.toMap(it -> it[0], it -> it[it.length - 1]));
        ImportSettings settings = new ImportSettings(
                ImportOptions.Format.JSON, Stage.STORE, null, options.get("key"), 0, options.containsKey("overwrite"));
        Target.Shape shape = new Target.Shape(
                options.get("key-field"),
                options.get("data-field"),
                options.get("records"),
                options.containsKey("as-is"));
        Map<String, Json> expected = json(row[2]).members();
        Report report = stage.operateInFolder((admin, folder) -> {
            Path file = Files.writeString(
                    folder.resolve("all.json"), row[1].replace('\'', '"').replace('~', '\n'));
            FileSource source = new FileSource(file, new JsonFormat(settings.target(shape)), Decoding.UNICODE);
            Map<String, Json> foretold = new TreeMap<>();
            ImportTrial.of(source, settings, ProgressListener.none(), Long.MAX_VALUE)
                    .first()
                    .forEach((id, data) -> foretold.put(id.key(), data));
            stage.requireEqual("The dry run of " + row[1], foretold, expected);
            return ((AdminHandle) admin).importFrom(source, settings, ProgressListener.none());
        });

        stage.require(
                report.errors() == Long.parseLong(row[3])
                        && report.findings().isEmpty() == row[4].isEmpty()
                        && report.findings().toString().contains(row[4]),
                () -> "The import of " + row[1] + " found "
                        + report.findings().stream().map(Finding::message).toList());
        Profiles<Json> store = stage.server(Stage.UNTYPED).profiles(Stage.UNTYPED);
        Map<String, Json> stored = new TreeMap<>();
        stage.await(stage.server(Stage.UNTYPED).engine().admin().keys(store, "", 10))
                .items()
                .forEach(it -> stored.put(it.key(), stage.stored(it.key())));
        stage.requireEqual("The import of " + row[1], stored, expected);
    }
}
