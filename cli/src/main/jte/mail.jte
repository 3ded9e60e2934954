@import dev.savetick.PendingMessage
@import dev.savetick.internal.cli.console.data.Brief
@import dev.savetick.internal.cli.console.data.Player
@import dev.savetick.internal.cli.console.web.Request
@import dev.savetick.internal.cli.console.web.Slice
@param Request request
@param Player player
@param Slice<PendingMessage> pending
@template.parts.player(request = request, player = player, tab = "Mail", content = @`
    @if(pending.total() == 0)
        <p class="card empty">Nothing is waiting for this player.</p>
    @else
        <table class="card">
            <thead><tr><th>Sent</th><th>Waiting to be applied</th><td></td></tr></thead>
            <tbody>
            @for(PendingMessage message : pending.items())
                <tr>
                    <td class="when">${request.moments().show(message.sentAt())}</td>
                    <td class="lead">${Brief.message(message.type(), message.payload())}<small><code>${message.id()}</code></small></td>
                    <td class="end">
                        @if(message.isPurchase())
                            <span class="badge">Purchase</span>
                        @elseif(!request.site().isReadOnly())
                            <a class="button small" href="${player.subject().link("/act/cancel").with("message", message.id()).href()}">Cancel</a>
                        @endif
                    </td>
                </tr>
            @endfor
            </tbody>
        </table>
        @template.parts.slices(request, pending)
    @endif
`)
