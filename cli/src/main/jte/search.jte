@import dev.savetick.admin.Index
@import dev.savetick.internal.cli.console.data.Cursors
@import dev.savetick.internal.cli.console.data.Place
@import dev.savetick.internal.cli.console.data.Search
@import dev.savetick.internal.cli.console.web.Link
@import dev.savetick.internal.cli.console.web.Request
@import java.util.List
@param Request request
@param Place place
@param List<Place> places
@param List<Index> indexes
@param Search.Found found
@param Cursors.Listing<?> listing = null
!{String text = request.text("q");}
!{boolean writes = !request.site().isReadOnly();}
@template.parts.page(request = request, title = text.isEmpty() ? "Players" : "Search for " + text, section = "players", searches = false, content = @`
    <h1>Players</h1>
    <form class="search" action="/players" role="search">
        @template.parts.carried(request.inStore("/players"))
        <input type="search" name="q" value="${text}" aria-label="Find a player" placeholder="Name, key or user id" accesskey="f" autofocus="${text.isEmpty()}" autocomplete="off" spellcheck="false">
        <button class="primary">Search</button>
    </form>
    <p class="muted">
        Looks in <b>${place.toString()}</b> by key, user id@for(Index index : indexes), <b>${index.name()}</b>@if(!index.isComplete()) (still being filled)@endif@endfor.
        @if(indexes.stream().noneMatch(it -> it.name().equals("name")))
            To search by name, the store needs an index of names.
            @if(writes)<a href="${place.link("/act/index").with("name", "name").with("path", "/name").href()}">Add it</a>@endif
        @elseif(writes)
            <a href="${place.link("/act/index").href()}">Add an index</a>
        @endif
    </p>
    @template.parts.places(Link.to("/players").with("q", text), place, places)
    @if(found.hits().isEmpty())
        <p class="card empty">@if(text.isEmpty())No player is saved in ${place.toString()}.@else Nobody was found for <q>${text}</q>.@endif</p>
    @else
        @template.parts.hits(request, found.hits(), !text.isEmpty())
    @endif
    @if(!found.unfinished().isEmpty() || found.isUserId())
        <p class="buttons">
            @for(Search.Way way : found.unfinished())
                <a class="button" href="${request.here().with("by", way.id()).href()}">All matches by ${way.label()}</a>
            @endfor
            @if(found.isUserId())
                <a class="button" href="${place.link("/act/export").with("user", text.strip()).href()}">Export all of this user</a>
                @if(writes)<a class="button risky" href="${place.link("/act/erase").with("user", text.strip()).href()}">Erase all of this user</a>@endif
            @endif
        </p>
    @endif
    @if(listing != null)
        @template.parts.pages(listing)
    @endif
`)
