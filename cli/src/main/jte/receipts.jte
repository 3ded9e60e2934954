@import dev.savetick.Receipt
@import dev.savetick.internal.cli.console.data.Brief
@import dev.savetick.internal.cli.console.data.Player
@import dev.savetick.internal.cli.console.web.Request
@import dev.savetick.internal.cli.console.web.Slice
@param Request request
@param Player player
@param Slice<Receipt> receipts
@template.parts.player(request = request, player = player, tab = "Receipts", content = @`
    @if(receipts.total() == 0)
        <p class="card empty">This player has bought nothing.</p>
    @else
        <table class="card">
            <thead><tr><th>Granted</th><th>Product</th><td></td></tr></thead>
            <tbody>
            @for(Receipt receipt : receipts.items())
                <tr>
                    <td class="when">${request.moments().show(receipt.grantedAt())}</td>
                    <td class="lead">${Brief.message(receipt.type(), receipt.product())}<small><code>${receipt.id()}</code></small></td>
                    <td class="end"><a href="${player.subject().link("/player/history").with("around", receipt.grantedAt()).href()}#focus">Version ${receipt.version()}</a></td>
                </tr>
            @endfor
            </tbody>
        </table>
        @template.parts.slices(request, receipts)
    @endif
`)
