@import dev.savetick.admin.Everyone
@import dev.savetick.internal.cli.console.acts.Task
@import dev.savetick.internal.cli.console.data.Place
@import dev.savetick.internal.cli.console.web.Link
@import dev.savetick.internal.cli.console.web.Request
@import dev.savetick.internal.cli.console.web.Slice
@import java.util.List
@param Request request
@param Place place
@param List<Place> places
@param List<Task> busy
@param Slice<Everyone.Run> runs
!{boolean writes = !request.site().isReadOnly();}
@template.parts.page(request = request, title = "Everyone", section = "everyone", content = @`
    <h1>Everyone</h1>
    <p class="muted">Work on all the players in <b>${place.toString()}</b>, online or not. A dry run always comes first.</p>
    @template.parts.places(Link.to("/everyone"), place, places)
    @for(Task task : busy)
        <p class="notice">${task.state().stage() == Task.Stage.DRY_RUN ? "A dry run is under way" : "Under way"}, at ${task.percent()}%: <a href="${task.link().href()}">${task.plan().description()}</a></p>
    @endfor
    @if(writes)
        <div class="choices">
            <a class="card" href="${place.link("/act/everyone-edit").href()}"><b>Edit a value</b>Give everyone 500 coins, or set a flag.</a>
            <a class="card" href="${place.link("/act/everyone-send").href()}"><b>Send a message</b>Let the game's own handler hand out a gift.</a>
            <a class="card" href="${place.link("/act/everyone-restore").href()}"><b>Roll back</b>Go back to before an exploit or a bad release.</a>
            <a class="card" href="${place.link("/act/everyone-reset").href()}"><b>Start a new season</b>Reset some values, and archive a board.</a>
            <a class="card" href="${place.link("/act/everyone-erase").href()}"><b>Erase the absent</b>Remove those who have long been away.</a>
            <a class="card" href="${place.link("/act/everyone-undo").href()}"><b>Undo</b>Take back a rollback or a new season, by its id.</a>
        </div>
    @endif
    <h2>So far</h2>
    @if(runs.total() == 0)
        <p class="card empty">Nothing has been done to everyone here.</p>
    @else
        <table class="card">
            <thead><tr><th>Started</th><th>What, and its id</th><th>State</th></tr></thead>
            <tbody>
            @for(Everyone.Run run : runs.items())
                <tr>
                    <td class="when">${request.moments().show(run.startedAt())}</td>
                    <td class="lead">${run.description()}<small><code>${run.id()}</code></small></td>
                    <td><span class="${run.isFinished() ? "badge good" : "badge warn"}">${run.isFinished() ? "Finished" : "Unfinished"}</span></td>
                </tr>
            @endfor
            </tbody>
        </table>
        @template.parts.slices(request, runs)
    @endif
`)
