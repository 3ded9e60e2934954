@import dev.savetick.internal.cli.console.data.Brief
@import dev.savetick.internal.cli.console.data.Cursors
@import dev.savetick.internal.cli.console.data.Place
@import dev.savetick.internal.cli.console.web.Link
@import dev.savetick.internal.cli.console.web.Request
@import dev.savetick.shared.Score
@import java.util.Map
@import java.util.OptionalLong
@param Request request
@param Place place
@param Place players
@param Map<String, String> names
@param boolean complete
@param OptionalLong score
@param Cursors.Listing<Score> listing
!{Link board = Link.to("/stores/board").with("board", place.store()).with("in", place.scope());}
@template.parts.page(request = request, title = place.toString(), section = "stores", content = @`
    <h1><bdi>${place.toString()}</bdi> <span class="badge">Leaderboard</span></h1>
    <form class="filters" action="/stores/board">
        @template.parts.carried(board)
        @template.parts.input(request, "q", "The score of a key", "")
        <button class="primary">Look up</button>
    </form>
    @if(request.has("q"))
        <p class="notice" role="status"><q>${request.text("q")}</q> has ${score.isPresent() ? "the score " + Brief.number(score.getAsLong()) : "no score"}.</p>
    @endif
    @if(!complete)
        <p class="notice warn">This board is still being filled with the players who are away.</p>
    @endif
    <nav class="chips" aria-label="Order">
        @template.parts.tab(board, "Highest first", !request.has("lowest"))
        @template.parts.tab(board.with("lowest", "yes"), "Lowest first", request.has("lowest"))
    </nav>
    <table class="card scores">
        <thead><tr><th>${request.has("lowest") ? "From last" : "Place"}</th><th>Who</th><th class="end">Score</th></tr></thead>
        <tbody>
        @for(int at = 0; at < listing.items().size(); at++)
            !{Score entry = listing.items().get(at);}
            <tr>
                <td class="muted">${Brief.number(listing.skipped() + at + 1)}</td>
                <td class="lead">
                    <a href="${players.link("/players").with("q", entry.key()).href()}"><bdi>${names.getOrDefault(entry.key(), entry.key())}</bdi></a>
                    @if(names.containsKey(entry.key()))<small><code>${entry.key()}</code></small>@endif
                </td>
                <td class="end">${Brief.number(entry.score())}</td>
            </tr>
        @endfor
        </tbody>
    </table>
    @template.parts.pages(listing)
`)
