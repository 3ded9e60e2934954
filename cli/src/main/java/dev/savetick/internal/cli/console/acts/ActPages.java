package dev.savetick.internal.cli.console.acts;

import dev.savetick.SavetickException;
import dev.savetick.admin.StoredName;
import dev.savetick.data.Json;
import dev.savetick.internal.cli.console.data.Brief;
import dev.savetick.internal.cli.console.data.Place;
import dev.savetick.internal.cli.console.data.Player;
import dev.savetick.internal.cli.console.data.Pointers;
import dev.savetick.internal.cli.console.data.Stores;
import dev.savetick.internal.cli.console.web.Link;
import dev.savetick.internal.cli.console.web.Refused;
import dev.savetick.internal.cli.console.web.Request;
import dev.savetick.internal.cli.console.web.Slice;
import dev.savetick.internal.model.Text;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The one way to every change: a form, a preview, a confirmation with a name and a reason, and the outcome. */
public final class ActPages {
    /** Most acts end within it, and the operator then never sees them under way. */
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    private static final Duration DRY_RUN_PATIENCE = Duration.ofMillis(150);
    private static final int MAX_OPERATOR_BYTES = 100;
    private static final int MAX_REASON_CHARS = 1000;
    private static final int MAX_PREFILLED_CHARS = 64 << 10;
    private static final int PAGE_ROWS = 30;

    private final Stores stores;
    private final Tasks tasks;
    private final List<Act> acts;

    public ActPages(Stores stores, Tasks tasks, Downloads downloads) {
        this.stores = stores;
        this.tasks = tasks;
        acts = Stream.of(
                        new MailActs(stores).all(),
                        new VersionActs(stores).all(),
                        new AccountActs(stores, downloads).all(),
                        new StoreActs(stores).all())
                .flatMap(List::stream)
                .toList();
    }

    public List<Act> acts() {
        return acts;
    }

    /** An act that has nothing to ask goes straight to its preview. */
    public void form(Act act, Request request) {
        requireAllowed(act, request);
        if (act.fields().apply(request).isEmpty()) {
            request.redirect(plan(act, request).link());
        } else if (request.has("earlier")) {
            showForm(act, request, tasks.get(request.text("earlier")).form().orElse(request.here()), "");
        } else {
            showForm(act, request, act.name().equals("edit") ? withCurrentValue(request) : request.here(), "");
        }
    }

    public void preview(Act act, Request request) throws InterruptedException {
        requireAllowed(act, request);
        try {
            Task task = plan(act, request);
            task.awaitRest(DRY_RUN_PATIENCE);
            request.redirect(task.link());
        } catch (Refused | IllegalArgumentException | SavetickException e) {
            Refused refused = Refused.of(e);
            showForm(act, request.status(refused.status()), request.here(), refused.getMessage());
        }
    }

    public void task(Request request) {
        showTask(request, tasks.get(request.text("id")), "");
    }

    public void confirm(Request request) throws InterruptedException {
        Task task = tasks.get(request.text("id"));
        requireAllowed(task.act(), request);
        Runnable work = task::runUnrecorded;
        if (!request.site().isReadOnly()) {
            String operator = request.text("operator").strip();
            String reason = request.text("reason").strip();
            String problem = problemWith(operator, reason);
            if (!problem.isEmpty()) {
                showTask(request.status(400), task, problem);
                return;
            }
            request.rememberOperator(operator);
            work = () -> task.run(operator, reason);
        }
        boolean first = tasks.start(task, work);
        task.awaitRest(task.plan().isOnMany() ? DRY_RUN_PATIENCE : PATIENCE);
        request.redirect(task.link().with("resent", first ? "" : "yes"));
    }

    public void tryAgain(Request request) {
        Task task = tasks.get(request.text("id"));
        if (!task.canBeTriedAgain()) {
            throw new Refused(
                    409, "This cannot safely be tried again as it is. Look at the data, and start anew if need be.");
        }
        request.redirect(tasks.add(task.again()).link());
    }

    public void stop(Request request) throws InterruptedException {
        Task task = tasks.get(request.text("id"));
        task.stop();
        task.awaitRest(DRY_RUN_PATIENCE);
        request.redirect(task.link());
    }

    public void everyone(Request request) {
        Place place = stores.place(request);
        request.show(
                "everyone",
                Map.of(
                        "place", place,
                        "places", stores.places(StoredName.Kind.PROFILES),
                        "busy", tasks.busy(),
                        "runs",
                                Slice.of(
                                        stores.admin()
                                                .everyone(stores.profiles(place))
                                                .runs(),
                                        request.skip(),
                                        PAGE_ROWS)));
    }

    private Task plan(Act act, Request request) {
        return tasks.add(new Task(
                act, request.isPost() ? request.here() : null, act.planner().apply(request), null));
    }

    private Link withCurrentValue(Request request) {
        if (!request.has("path") || request.has("value")) {
            return request.here();
        }
        return request.here()
                .with(
                        "value",
                        Stores.await(stores.profile(stores.subject(request)).viewWithPending())
                                .flatMap(view -> view.data().get(Pointers.typed(request.text("path"))))
                                .map(Json::toPrettyString)
                                .filter(it -> it.length() <= MAX_PREFILLED_CHARS)
                                .orElse(""));
    }

    private void showForm(Act act, Request request, Link filled, String problem) {
        List<Field> fields = act.fields().apply(request);
        Map<String, Object> model = new HashMap<>(Map.of(
                "act",
                act,
                "fields",
                fields,
                "values",
                filled.parameters(),
                "problem",
                problem,
                "place",
                stores.place(request),
                "carried",
                filled.without(fields.stream().map(Field::name).toArray(String[]::new))));
        if (request.has("key")) {
            model.put("player", Player.read(stores, stores.subject(request)));
        }
        request.show("form", model);
    }

    /** It asks the database nothing, since it has to report that very database's failure. */
    private static void showTask(Request request, Task task, String problem) {
        Task.State state = task.state();
        if (state.isBusy()) {
            request.refreshSoon();
        }
        Map<String, Object> model = new HashMap<>(Map.of("task", task, "state", state, "problem", problem));
        task.form()
                .ifPresent(form ->
                        model.put("form", form.only("store", "scope", "key").with("earlier", task.id())));
        request.show("task", model);
    }

    private static String problemWith(String operator, String reason) {
        if (operator.isEmpty() || reason.isEmpty()) {
            return "Give your name and a reason. Both are recorded with the change.";
        } else if (reason.length() > MAX_REASON_CHARS) {
            return "Keep the reason to " + Brief.number(MAX_REASON_CHARS) + " characters.";
        }
        try {
            Text.checkName("name", operator, MAX_OPERATOR_BYTES);
            return "";
        } catch (IllegalArgumentException e) {
            return Text.describe(e);
        }
    }

    /** A read-only engine would take a write, keep it in memory and call it done. */
    private static void requireAllowed(Act act, Request request) {
        if (request.site().isReadOnly() && !act.name().equals(Act.EXPORT)) {
            throw new Refused(403, "This console is read-only, and changes nothing.");
        }
    }
}
