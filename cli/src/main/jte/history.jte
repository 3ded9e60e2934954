@import dev.savetick.history.Version
@import dev.savetick.internal.cli.console.data.Brief
@import dev.savetick.internal.cli.console.data.Past
@import dev.savetick.internal.cli.console.data.Player
@import dev.savetick.internal.cli.console.data.Subject
@import dev.savetick.internal.cli.console.data.Timeline
@import dev.savetick.internal.cli.console.web.Link
@import dev.savetick.internal.cli.console.web.Moments
@import dev.savetick.internal.cli.console.web.Request
@import dev.savetick.internal.cli.display.Columns
@import dev.savetick.internal.cli.display.Times
@import java.time.Duration
@import java.time.Instant
@import java.util.List
@import java.util.Optional
@param Request request
@param Player player
@param Past past
@param Timeline timeline = null
@param Instant around = null
@param String problem = null
!{Subject subject = player.subject();}
!{Moments moments = request.moments();}
!{String about = request.text("about").strip();}
@template.parts.player(request = request, player = player, tab = "History", content = @`
    <form class="filters" action="/player/history#focus">
        @template.parts.carried(subject.link())
        @template.parts.input(request, "around", "Around when?", "yesterday 21:00")
        @template.parts.input(request, "about", "What is it about?", "sword, coins, or any text")
        <button class="primary">Show changes</button>
    </form>
    @template.parts.problem(problem)
    @if(timeline != null)
        !{List<Version> covered = timeline.covered();}
        <nav class="chips" aria-label="Days">
            @for(Past.Day day : past.days())
                @template.parts.tab(subject.link("/player/history").with("about", about).with("top", day.last().number()), moments.day(day.last().savedAt()), false)
            @endfor
        </nav>
        <p class="muted">
            @if(about.isEmpty())Showing@else Searched@endif ${Brief.number(covered.size())} of ${Columns.counted(past.kept().size(), "kept version", "kept versions")},
            from ${moments.inline(covered.get(covered.size() - 1).savedAt())} to ${moments.inline(covered.get(0).savedAt())}.
            @if(around != null && around.isBefore(past.oldest().savedAt()))
                Nothing is kept from as early as ${moments.inline(around)}.
            @elseif(around != null && about.isEmpty() && covered.contains(timeline.focus().get()))
                <a href="#focus">Go to ${moments.inline(around)}</a>
            @endif
        </p>
        @if(timeline.entries().isEmpty())
            <p class="card empty">No change in this stretch mentions <q>${about}</q>. What came and went between two kept versions leaves no trace.</p>
        @endif
        <ol class="timeline">
            @for(Timeline.Entry entry : timeline.entries())
                !{Version version = entry.version();}
                !{boolean focused = about.isEmpty() && timeline.focus().equals(Optional.of(version));}
                !{Link compared = subject.link("/player/compare").with("from", entry.previous().orElse(version).number()).with("to", version.number());}
                <li class="${focused ? "version focus" : "version"}" id="${focused ? "focus" : null}">
                    <div class="stamp"><b>${moments.clock(version.savedAt())}</b> <small>${moments.day(version.savedAt())}</small></div>
                    <div class="card">
                        <div class="about">
                            <a href="${subject.link().with("version", version.number()).href()}">Version ${version.number()}</a>
                            @if(version.equals(past.newest()))<span class="badge good">Current</span>@endif
                            @if(version.label().isPresent())<span class="badge accent">Pinned: ${version.label().get()}</span>@endif
                            @if(entry.gap().isPresent() && !Past.isLong(entry.gap().get()))
                                <span class="muted">${Columns.counted(entry.gap().get().size(), "save before it is", "saves before it are")} not kept</span>
                            @endif
                            <span class="links">
                                <a href="${subject.link("/player/compare").with("from", version.number()).href()}">Compare with now</a>
                                @if(!request.site().isReadOnly() && !subject.isDocument())
                                    <a href="${subject.link("/act/pin").with("version", version.number()).href()}">Pin</a>
                                    <a href="${subject.link("/act/restore").with("version", version.number()).href()}">Restore</a>
                                @endif
                            </span>
                        </div>
                        @if(entry.previous().isEmpty())
                            <p class="muted">${version.number() == 1 ? "The first save." : "The oldest version that is kept."}</p>
                        @elseif(entry.changes().isEmpty())
                            <p><a href="${compared.href()}">Show what changed</a></p>
                        @elseif(entry.changes().get().total() == 0)
                            <p class="muted">The data is the same.</p>
                        @else
                            @template.parts.changes(request, entry.changes().get().shown(), subject, entry.previous().get().number())
                            @if(entry.changes().get().hidden() > 0)
                                <p><a href="${compared.with("about", about).href()}">${Columns.counted(entry.changes().get().hidden(), "more change", "more changes")}</a></p>
                            @endif
                        @endif
                    </div>
                </li>
                @if(entry.previous().isPresent())
                    !{Duration since = Duration.between(entry.previous().get().savedAt(), version.savedAt());}
                    @if(entry.gap().filter(Past::isLong).isPresent())
                        <li class="gap">A gap of ${Times.span(since)}, back to ${moments.inline(entry.previous().get().savedAt())}: ${Columns.counted(entry.gap().get().size(), "save is", "saves are")} no longer kept. The changes above happened at some time in it.</li>
                    @elseif(since.toMinutes() >= 10)
                        <li class="pause">Nothing was saved for ${Times.span(since)}.</li>
                    @endif
                @endif
            @endfor
        </ol>
        <nav class="pager" aria-label="Pages">
            @if(timeline.newer().isPresent())<a class="button" rel="prev" href="${request.here().with("top", timeline.newer().get().number()).href()}">Later</a>@endif
            @if(timeline.older().isPresent())<a class="button" rel="next" href="${request.here().with("top", timeline.older().get().number()).href()}">Earlier</a>@endif
        </nav>
    @endif
`)
