@import dev.savetick.internal.cli.console.data.Cursors
@import dev.savetick.internal.cli.console.data.Place
@import dev.savetick.internal.cli.console.data.Subject
@import dev.savetick.internal.cli.console.web.Request
@param Request request
@param Place place
@param Cursors.Listing<String> listing
@template.parts.page(request = request, title = place.toString(), section = "stores", content = @`
    <h1><bdi>${place.toString()}</bdi> <span class="badge">Documents</span></h1>
    <form class="filters" action="/stores/documents">
        @template.parts.carried(place.link("/").with("document", "yes"))
        @template.parts.input(request, "q", "Keys that start with", "")
        <button class="primary">Find</button>
    </form>
    @if(listing.items().isEmpty())
        <p class="card empty">There is no such document.</p>
    @else
        <table class="card">
            <thead><tr><th>Key</th></tr></thead>
            <tbody>
            @for(String key : listing.items())
                <tr><td class="lead"><a href="${new Subject(place, key, true).link().href()}"><bdi>${key}</bdi></a></td></tr>
            @endfor
            </tbody>
        </table>
    @endif
    @template.parts.pages(listing)
`)
