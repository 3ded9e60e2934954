@import dev.savetick.admin.ActionLog
@import dev.savetick.internal.cli.console.data.Cursors
@import dev.savetick.internal.cli.console.data.Subject
@import dev.savetick.internal.cli.console.web.Request
@param Request request
@param Cursors.Listing<ActionLog.Entry> listing
@param boolean withKeys
@if(listing.items().isEmpty())
    <p class="card empty">Nothing has been recorded.</p>
@else
    <table class="card">
        <thead><tr><th>When and who</th><th>What and why</th><th>Outcome</th></tr></thead>
        <tbody>
        @for(ActionLog.Entry entry : listing.items())
            <tr>
                <td class="when"><bdi>${entry.operator()}</bdi><small>${request.moments().show(entry.time())}</small></td>
                <td class="lead">
                    ${entry.description()}
                    @if(!entry.reason().isEmpty())<small><q>${entry.reason()}</q></small>@endif
                    @if(withKeys && entry.key().isPresent())
                        <small><a href="${Subject.of(entry.key().get()).link().href()}"><code>${entry.key().get().key()}</code></a></small>
                    @endif
                </td>
                <td class="outcome">@if(entry.outcome().isPresent())${entry.outcome().get()}@else<span class="badge warn">Under way, or unknown</span>@endif</td>
            </tr>
        @endfor
        </tbody>
    </table>
@endif
@template.parts.pages(listing)
