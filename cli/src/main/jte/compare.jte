@import dev.savetick.internal.cli.console.data.Change
@import dev.savetick.internal.cli.console.data.Past
@import dev.savetick.internal.cli.console.data.Player
@import dev.savetick.internal.cli.console.data.Subject
@import dev.savetick.internal.cli.console.web.Request
@import dev.savetick.internal.cli.console.web.Slice
@import dev.savetick.internal.cli.display.Columns
@import java.util.List
@param Request request
@param Player player
@param Past past
@param Past.Chosen from = null
@param Past.Chosen to = null
@param Slice<Change> changes = null
@param String problem = null
!{Subject subject = player.subject();}
@template.parts.player(request = request, player = player, tab = "Compare", content = @`
    <form class="filters" action="/player/compare">
        @template.parts.carried(subject.link())
        @template.parts.input(request, "from", "From a time or version", "yesterday 20:00")
        @template.parts.input(request, "to", "To", "now")
        @template.parts.input(request, "about", "What is it about?", "anything")
        <button class="primary">Compare</button>
    </form>
    @template.parts.problem(problem)
    @if(changes != null)
        <section class="card">
            <div class="about">
                <span>
                    From <a href="${subject.link().with("version", from.version().number()).href()}">version ${from.version().number()}</a>,
                    ${request.moments().inline(from.version().savedAt())}, to
                    <a href="${subject.link().with("version", to.version().number()).href()}">version ${to.version().number()}</a>,
                    ${request.moments().inline(to.version().savedAt())}
                </span>
                <span class="links muted">${Columns.counted(changes.total(), "change", "changes")}</span>
            </div>
            @if(changes.total() == 0)
                <p class="empty">${request.has("about") ? "No change between the two mentions that." : "The data is the same in both."}</p>
            @else
                @template.parts.changes(request, changes.items(), subject, from.version().number())
            @endif
        </section>
        @template.parts.slices(request, changes)
        @for(Past.Chosen chosen : List.of(from, to))
            @if(chosen.caution().isPresent())<p class="notice warn">${chosen.caution().get()}</p>@endif
        @endfor
    @endif
`)
