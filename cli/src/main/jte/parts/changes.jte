@import dev.savetick.internal.cli.console.data.Brief
@import dev.savetick.internal.cli.console.data.Change
@import dev.savetick.internal.cli.console.data.Pointers
@import dev.savetick.internal.cli.console.data.Subject
@import dev.savetick.internal.cli.console.web.Request
@import java.util.List
@import java.util.Locale
@param Request request
@param List<Change> changes
@param Subject subject = null
@param long earlier = 0
<ul class="changes">
    @for(Change change : changes)
        <li class="${change.kind().name().toLowerCase(Locale.ROOT)}">
            <span class="kind">${change.kind().name().charAt(0)}${change.kind().name().substring(1).toLowerCase(Locale.ROOT)}</span>
            <span class="what">
                @if(subject != null && !change.pointer().isEmpty() && Pointers.fitsLink(change.pointer()))
                    <a href="${subject.link("/player/value").with("path", change.pointer()).href()}"><code>${change.pointer()}</code></a>
                @else
                    <code>${Brief.cut(change.pointer(), 200)}</code>
                @endif
                @if(!change.item().isEmpty())<bdi class="muted">${change.item()}</bdi>@endif
                @if(!change.before().isEmpty())<del><bdi>${change.before()}</bdi></del>@endif
                @if(!change.before().isEmpty() && !change.after().isEmpty())<span class="muted">→</span>@endif
                @if(!change.after().isEmpty())<ins><bdi>${change.after()}</bdi></ins>@endif
                @if(!change.amount().isEmpty())<span class="muted">${change.amount()}</span>@endif
            </span>
            @if(subject != null && change.isLoss() && !subject.isDocument() && !request.site().isReadOnly())
                <a class="button small" href="${subject.link("/act/give-back").with("version", earlier).with("source", change.source()).with("path", change.target()).href()}">Give it back</a>
            @endif
        </li>
    @endfor
</ul>
