package dev.savetick.internal.simulator.promises;

import static dev.savetick.internal.simulator.promises.Stage.json;

import dev.savetick.Event;
import dev.savetick.ProfileType;
import dev.savetick.Session;
import dev.savetick.data.Edit;
import dev.savetick.data.Json;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A player owns a constant or a kind that the type lacks. It is set aside and written back, or gives way to the fallback. */
final class RemovedKinds {
    static final List<Consumer<Stage>> SCENES =
            List.of(RemovedKinds::setAside, RemovedKinds::fillSlot, RemovedKinds::fallBack);

    private static final ProfileType<Camp> SETTING_ASIDE =
            Stage.plain(Camp.class, new Camp()).setAsideUnknown().build();
    private static final Json NEWER = json("""
            {'days':0,'belt':['AXE','LASER',null],'bag':['LASER','AXE'],'uses':{'LASER':1,'AXE':2},'best':'LASER',
             'tent':{'@type':'Yurt'}}""");

    enum Tool {
        AXE,
        JUNK
    }

    sealed interface Tent {}

    record Tarp() implements Tent {}

    static final class Camp {
        long days;

        @Nullable
        Tool[] belt = new Tool[3];

        List<Tool> bag = new ArrayList<>();
        Map<Tool, Long> uses = new LinkedHashMap<>();
        Optional<Tool> best = Optional.empty();

        @Nullable
        Tent tent;
    }

    private RemovedKinds() {}

    private static void setAside(Stage stage) {
        stage.store(Stage.KEY, NEWER);
        Session<Camp> session = stage.open(SETTING_ASIDE);
        Camp camp = session.data();
        stage.requireEqual(
                "What is left beside the unknown",
                Arrays.asList(Arrays.asList(camp.belt), camp.bag, camp.uses, camp.best, camp.tent),
                Arrays.asList(
                        Arrays.asList(Tool.AXE, null, null),
                        List.of(Tool.AXE),
                        Map.of(Tool.AXE, 2L),
                        Optional.empty(),
                        null));
        stage.requireEvent(Event.Kind.TYPE_DIFFERS, "LASER");
        camp.days++;
        stage.await(session.save());
        stage.await(session.profile().edit(Edit.remove("/bag/0")));
        stage.pass(1000);
        stage.requireEvent(Event.Kind.EDIT_REJECTED, "set some elements aside");
        stage.await(session.release());
        stage.requireStored(Stage.KEY, NEWER.set("/days", 1));
    }

    private static void fillSlot(Stage stage) {
        stage.store(Stage.KEY, NEWER);
        Session<Camp> session = stage.open(SETTING_ASIDE);
        Stage.change(session, camp -> camp.belt[1] = Tool.JUNK);
        stage.await(session.release());
        stage.requireStored(Stage.KEY, NEWER.set("/belt", json("['AXE','JUNK','LASER']")));
    }

    private static void fallBack(Stage stage) {
        stage.store(Stage.KEY, NEWER);
        Session<Camp> session = stage.open(Stage.plain(Camp.class, new Camp())
                .fallback(Tool.class, Tool.JUNK)
                .fallback(Tent.class, new Tarp())
                .build());
        stage.requireEvent(Event.Kind.TYPE_DIFFERS, "fallback");
        Stage.change(session, camp -> camp.days++);
        stage.requireLeft(session, """
                {'days':1,'belt':['AXE','JUNK',null],'bag':['JUNK','AXE'],'uses':{'LASER':1,'AXE':2},'best':'JUNK',
                 'tent':{'@type':'Tarp'}}""");
        stage.require(
                stage.await(session.profile().history().list()).stream()
                        .anyMatch(it -> it.number() == 1 && it.label().isPresent()),
                () -> "The version before a fallback is not pinned");
    }
}
