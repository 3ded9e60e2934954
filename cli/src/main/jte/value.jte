@import dev.savetick.history.Version
@import dev.savetick.internal.cli.console.data.Brief
@import dev.savetick.internal.cli.console.data.Past
@import dev.savetick.internal.cli.console.data.Player
@import dev.savetick.internal.cli.console.data.Plot
@import dev.savetick.internal.cli.console.data.Pointers
@import dev.savetick.internal.cli.console.data.Subject
@import dev.savetick.internal.cli.console.data.Trail
@import dev.savetick.internal.cli.console.data.Tree
@import dev.savetick.internal.cli.console.web.Link
@import dev.savetick.internal.cli.console.web.Moments
@import dev.savetick.internal.cli.console.web.Request
@import dev.savetick.internal.cli.console.web.Slice
@param Request request
@param Player player
@param Past past
@param String path = null
@param Trail trail = null
@param Slice<Trail.Step> steps = null
@param Plot plot = null
@param String problem = null
!{Subject subject = player.subject();}
!{Moments moments = request.moments();}
@template.parts.player(request = request, player = player, tab = "Over time", content = @`
    <form class="filters" action="/player/value">
        @template.parts.carried(subject.link())
        @template.parts.input(request, "path", "When did this change?", "/coins")
        @template.parts.input(request, "from", "From a time or version", "the start")
        @template.parts.input(request, "to", "To", "now")
        <button class="primary">Show</button>
    </form>
    @template.parts.problem(problem)
    @if(trail == null)
        @if(player.data().isPresent())
            <nav class="chips" aria-label="Values">
                @for(Tree.Node node : Tree.page("", player.data().get(), 0).items())
                    @if(Pointers.fitsLink(node.pointer()))
                        @template.parts.tab(subject.link("/player/value").with("path", node.pointer()), node.name(), false)
                    @endif
                @endfor
            </nav>
        @endif
    @else
        <nav class="chips" aria-label="Days">
            @template.parts.tab(request.here().without("from", "to", "skip"), "All", !request.has("from") && !request.has("to"))
            @for(Past.Day day : past.days())
                !{Link ofDay = request.here().without("skip").with("from", day.first().number()).with("to", day.last().number());}
                @template.parts.tab(ofDay, moments.day(day.last().savedAt()), ofDay.equals(request.here()))
            @endfor
        </nav>
        @if(plot != null)
            @template.parts.plot(request, plot, path)
        @endif
        @if(!trail.isComplete())
            <p class="notice">
                This page read ${Brief.number(trail.points().size())} of the ${Brief.number(trail.versions())} kept versions, and misses a change that came and went between two of those.
                Choose a shorter stretch to have more of it read.
            </p>
        @endif
        @if(steps.total() == 0)
            <p class="card empty">
                <code>${path}</code> held <code>${trail.points().isEmpty() ? "nothing" : trail.points().get(0).brief()}</code> in each version that was read.
            </p>
        @else
            <table class="card">
                <thead><tr><th>Saved</th><th>Change of <code>${path}</code></th><td></td></tr></thead>
                <tbody>
                @for(Trail.Step step : steps.items())
                    !{Version before = step.before().version();}
                    !{Version after = step.after().version();}
                    !{var inside = step.inside(path, 6);}
                    <tr>
                        <td class="when">${moments.show(after.savedAt())}@if(after.number() - before.number() > 1)<small>or earlier, but after ${moments.date(before.savedAt()).equals(moments.date(after.savedAt())) ? moments.clock(before.savedAt()) : moments.inline(before.savedAt())}</small>@endif</td>
                        <td class="lead">
                            @if(inside.isPresent())
                                @template.parts.changes(request, inside.get().shown(), subject, before.number())
                                @if(inside.get().hidden() > 0)<small>and ${Brief.number(inside.get().hidden())} more</small>@endif
                            @else
                                <del><bdi>${step.before().brief()}</bdi></del> <span class="muted">→</span> <ins><bdi>${step.after().brief()}</bdi></ins> <span class="muted">${step.amount()}</span>
                            @endif
                        </td>
                        <td class="end">
                            @if(step.isExact())
                                <a href="${subject.link("/player/compare").with("from", before.number()).with("to", after.number()).href()}">All changes</a>
                            @else
                                <a href="${request.here().without("skip").with("from", before.number()).with("to", after.number()).href()}">Look closer</a>
                            @endif
                        </td>
                    </tr>
                @endfor
                </tbody>
            </table>
            @template.parts.slices(request, steps)
        @endif
    @endif
`)
